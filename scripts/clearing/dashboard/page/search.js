const MATCHES_SHOWN = 50;

for (const card of document.querySelectorAll(".accounts")) {
  const text = JSON.parse(card.querySelector("script").textContent);
  const lines = text ? text.split("\n") : [];
  const isFigure = [...card.querySelectorAll("th")].map((cell) => cell.classList.contains("figure"));
  const box = document.getElementById("search");
  let searched;

  const rowOf = (line) => {
    const row = document.createElement("tr");
    line.split("\t").forEach((value, column) => {
      const cell = row.insertCell();
      cell.textContent = value;
      cell.classList.toggle("figure", isFigure[column]);
      cell.classList.toggle("negative", isFigure[column] && value.startsWith("-"));
    });
    return row;
  };

  const show = () => {
    const wanted = box.value.trim().toLowerCase();
    // Amounts are left out of the search, or "1001" would match half the book.
    if (wanted) searched ??= lines.map((line) => line.split("\t").filter((_, column) => !isFigure[column]).join("\t").toLowerCase());
    const matches = wanted ? lines.filter((_, index) => searched[index].includes(wanted)) : lines;
    card.querySelector("tbody").replaceChildren(...matches.slice(0, MATCHES_SHOWN).map(rowOf));
    card.querySelector(".note").textContent =
      `${Math.min(matches.length, MATCHES_SHOWN)} shown of ${matches.length.toLocaleString("en")} found.`;
  };

  box.addEventListener("input", show);
  show();
}
