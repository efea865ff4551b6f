from peer_effects.replication.pages.findings import verdict_counts
from peer_effects.replication.reference import outcome
from peer_effects.replication.store.job import CheckFailed, Input, Output, run
from peer_effects.replication.tables import read_table


def conclude_run(
    claims: Input, reference_check: Input, report: Input, notebooks: list[Input], out: Output
) -> None:
    """Sum the run up in a few lines, and fail if the tables differ from the reference."""
    check, counts = read_table(reference_check), verdict_counts(read_table(claims))
    verdicts = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    summary = f"{outcome(check)}\nVerdicts: {verdicts}.\nReport: {report}"
    if check.mismatches.sum():
        raise CheckFailed(summary)
    out.write_text(summary + "\n", encoding="utf-8")


if __name__ == "__main__":
    run(conclude_run)
