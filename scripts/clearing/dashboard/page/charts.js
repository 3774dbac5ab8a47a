const COLOURS = ["#1f5fbf", "#8fb4e8"];
// Plotly reads tags in labels.
const asText = (label) => label.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function traces(kind, series, [labels, ...columns]) {
  const x = labels.map(asText);
  return columns.map((y, index) => {
    const trace = { x, y, name: series[index] };
    if (kind === "bars") return { ...trace, type: "bar", marker: { color: COLOURS[index] } };
    if (kind === "band" && index < 2) {
      const fill = index ? { fill: "tonexty", fillcolor: "#1f5fbf1a" } : { showlegend: false };
      return { ...trace, ...fill, mode: "lines", line: { color: COLOURS[1], width: 1 } };
    }
    return { ...trace, mode: "lines+markers", line: { color: COLOURS[0] } };
  });
}

for (const card of document.querySelectorAll(".chart")) {
  const { kind, series, choices } = JSON.parse(card.querySelector("script").textContent);
  const menu = card.querySelector("select");
  menu.append(...choices.map(([name]) => new Option(name)));
  menu.hidden = !choices[0][0];

  const draw = () =>
    Plotly.react(
      card.querySelector(".plot"),
      traces(kind, series, choices[menu.selectedIndex][1]),
      {
        margin: { l: 8, r: 8, t: 8, b: 8 },
        font: { family: "system-ui, sans-serif", color: "#5b6676" },
        hovermode: "x unified",
        showlegend: series.length > 1,
        legend: { orientation: "h", y: 1.15 },
        xaxis: { type: kind === "bars" ? "category" : "date", tickformat: "%d %b", automargin: true },
        yaxis: { type: "linear", tickformat: ",~f", automargin: true },
      },
      { displayModeBar: false, responsive: true },
    );

  menu.addEventListener("change", draw);
  draw();
}
