from peer_effects.replication.csv_format import read_table
from peer_effects.replication.outputs import compared
from peer_effects.replication.pages.closing import closing_lines
from peer_effects.replication.store.job import CheckFailed, Input, Output, run
from peer_effects.replication.verdicts.reference import outcome


def conclude_run(
    findings: Input,
    theorems: Input,
    reference_check: Input,
    report: Input,
    notebooks: list[Input],
    out: Output,
) -> None:
    """Sum the run up in a few lines, and fail if the tables differ from the reference."""
    check = read_table(reference_check)
    lines = closing_lines(read_table(findings), read_table(theorems))
    summary = "\n".join([outcome(check, len(compared())), *lines, f"Report: {report}"])
    if check.mismatches.sum():
        raise CheckFailed(summary)
    out.write_text(summary + "\n", encoding="utf-8")


if __name__ == "__main__":
    run(conclude_run)
