// A link opens what it points to, and print opens every fold but the data.
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  if (target.closest(".stop[hidden]")) {
    slider.value = ownStop;
    show();
  }
  for (let fold = target; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  target.querySelector(":scope > .grounds")?.setAttribute("open", "");
  target.scrollIntoView();
}

addEventListener("click", ({ target }) => {
  const link = target.closest('a[href^="#"]');
  if (link) reveal(link.hash);
});
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("details:not([open], .data)");
  closed.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});
reveal(location.hash);
