// Sorts a table by the clicked column. Empty cells stay last either way.
function sortBy(head) {
  const ascending = head.getAttribute("aria-sort") !== "ascending";
  for (const other of head.parentNode.children) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const body = head.closest("table").tBodies[0];
  const rows = [...body.rows].sort((first, second) => {
    const [a, b] = [first, second].map((row) => row.cells[head.cellIndex]);
    if (!a.textContent || !b.textContent) return !a.textContent - !b.textContent;
    const order =
      a.dataset.value && b.dataset.value
        ? a.dataset.value - b.dataset.value
        : a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    return ascending ? order : -order;
  });
  body.append(...rows);
}

for (const head of document.querySelectorAll("th")) {
  head.addEventListener("click", () => sortBy(head));
}

for (const box of document.querySelectorAll(".flame-box")) {
  const search = enliven(box.querySelector(".flame"));
  box.querySelector("input").addEventListener("input", ({ target }) => {
    const covered = search(target.value);
    box.querySelector("output").textContent = target.value ? `${covered.toFixed(1)}% of the time` : "";
  });
}

// A link to a folded section unfolds it.
function reveal(id) {
  for (let part = document.getElementById(id); part; part = part.parentElement.closest("details")) {
    part.open = true;
  }
}

for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", () => reveal(link.hash.slice(1)));
}
reveal(location.hash.slice(1));

document.getElementById("unfold").addEventListener("click", ({ target }) => {
  const open = target.textContent === "Unfold all";
  for (const part of document.querySelectorAll(".section")) part.open = open;
  target.textContent = open ? "Fold all" : "Unfold all";
});
