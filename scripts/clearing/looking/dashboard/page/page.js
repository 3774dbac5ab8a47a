// The header, the tabs and the morning's questions.
const MARKS = { good: "✓", bad: "✕", warning: "!", plain: "" };
const TYPING_PAUSE_MS = 150;
const OTHER_LANGUAGE = { en: ["ru", "Русский"], ru: ["en", "English"] };

// A browser would break a date at its hyphens.
const withWholeDates = (text) => text.split(/(\d{4}-\d\d-\d\d)/).map((part, at) => (at % 2 ? element("time", {}, part) : part));

const tileParts = ({ label, value, note, tone }) => [
  element("span", { class: "label" }, say(label)),
  element("strong", {}, MARKS[tone] && element("i", { "aria-hidden": true }, MARKS[tone]), say(value)),
  element("span", { class: "note" }, ...withWholeDates(say(note))),
];

function fillMorning(panel) {
  const tiles = element("div", { class: "tiles" });
  panel.append(tiles);
  for (const { tile, tables, quoted } of CONTENTS.answers) {
    const heading = element("h2", { tabindex: -1 }, say(tile.label));
    const section = element("section", { class: "question" }, heading, quoted && element("pre", { class: "card", tabindex: 0 }, quoted));
    // An answer that needs no table is whole in its tile.
    const hasMore = quoted || tables.some(({ rows }) => rows.length);
    const link = { type: "button", onclick: () => { heading.focus(); section.scrollIntoView(); } };
    tiles.append(element(hasMore ? "button" : "div", { class: `card tile ${tile.tone}`, ...(hasMore && link) }, ...tileParts(tile)));
    if (hasMore) panel.append(section);
    tables.forEach((table) => addTable(section, table));
  }
}

function fillSection(panel, { note, tiles, tables, charts }) {
  panel.append(element("p", { class: "note" }, say(note)));
  const shown = tiles.map((tile) => element("div", { class: `card tile ${tile.tone}` }, ...tileParts(tile)));
  if (shown.length) panel.append(element("div", { class: "tiles" }, ...shown));
  tables.forEach((table) => addTable(panel, table));
  const grid = element("div", { class: "charts" });
  panel.append(grid);
  charts.forEach((chart) => addChart(grid, chart));
}

// Each panel is filled when it is first shown. `show` gives what its `fill` returned.
function makeTabs(tabs) {
  const panels = tabs.map((_, at) => element("div", { role: "tabpanel", id: `panel-${at}`, "aria-labelledby": `tab-${at}` }));
  const filled = once((at) => tabs[at].fill(panels[at]));
  const buttons = tabs.map(({ title }, at) =>
    element("button", { role: "tab", id: `tab-${at}`, "aria-controls": `panel-${at}`, onclick: () => show(at) }, say(title)));

  function show(chosen) {
    buttons.forEach((button, at) => {
      button.ariaSelected = String(at === chosen);
      button.tabIndex = at === chosen ? 0 : -1;
      panels[at].hidden = at !== chosen;
    });
    return filled(chosen);
  }

  function onkeydown(event) {
    const at = buttons.indexOf(event.target);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next).focus();
    buttons.at(next).click();
  }

  return { list: element("nav", { role: "tablist", onkeydown }, ...buttons), panels, show };
}

function searchBox(showAccounts) {
  const box = element("input", { id: "search", type: "search", autocomplete: "off", placeholder: translated("Find an account"), "aria-label": translated("Find an account") });
  const matches = async () => (await showAccounts())(box.value.trim());
  let timer;
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(matches, TYPING_PAUSE_MS);
  });
  box.addEventListener("keydown", async ({ key }) => {
    if (key !== "Enter") return;
    const found = await matches();
    const account = found.find((code) => code.toLowerCase() === box.value.trim().toLowerCase()) ?? (found.length === 1 && found[0]);
    if (account) showAccount(account);
  });
  return box;
}

// A page that is left open, or that nothing has written again, must not stay green.
function ageWarning() {
  const warning = element("p", { class: "outdated", role: "alert" });
  const [written, outdated] = [CONTENTS.written_at, CONTENTS.outdated_at].map((iso) => iso && new Date(iso.replace(" ", "T")));
  const look = () => {
    const isOld = outdated && written < outdated && outdated < Date.now();
    warning.textContent = isOld ? translated("A trading day has ended since this page was written. Its figures are old.") : "";
    // Nor may the other answers, if the first is that they are not current.
    document.body.classList.toggle("old", Boolean(isOld) || CONTENTS.answers[0].tile.tone === "bad");
  };
  look();
  document.onvisibilitychange = window.onfocus = look;
  return warning;
}

function showPage(chosenTab) {
  const sections = CONTENTS.tabs.filter(({ tiles, tables }) => tiles.length || tables.some(({ rows }) => rows.length));
  const { list, panels, show } = makeTabs([
    { title: "Morning", fill: fillMorning },
    ...sections.map((section) => ({ title: section.title, fill: (panel) => fillSection(panel, section) })),
    ...(LISTS.length ? [{ title: "Accounts", fill: addAccountLists }] : []),
  ]);
  const [other, otherName] = OTHER_LANGUAGE[language()];
  const onclick = () => {
    document.documentElement.lang = other;
    showPage(panels.findIndex((panel) => !panel.hidden));
    document.getElementById("language").focus();
  };
  const when = CONTENTS.day ? sentence(CONTENTS.is_open ? "during {0}" : "after {0}", ["day", CONTENTS.day]) : "";
  document.title = `${translated("Clearing")} ${when}`;
  const header = element("header", {},
    element("h1", {}, translated("Clearing"), element("span", {}, ` ${when}`)),
    LISTS.length && searchBox(() => show(panels.length - 1)),
    element("button", { id: "language", type: "button", lang: other, onclick }, otherName),
    list);
  const footer = element("footer", { class: "note" }, sentence("Written at {0}", ["moment", CONTENTS.written_at]));
  document.getElementById("page").replaceChildren(header, element("main", {}, ageWarning(), ...panels, footer));
  show(chosenTab);
}

showPage(0);
