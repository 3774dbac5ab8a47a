// The list of all accounts, and the card of one.
const CONTENTS = embedded("contents");
const LISTED_ROWS = 25;
const NAMING_COLUMNS = new Set(["Account", "Name"]);

const unpackedRows = once(async (name) => {
  const columns = PACKED.has(name) ? await unpacked(name).json() : [[]];
  return columns[0].map((_, at) => columns.map((column) => column[at]));
});
const sheetRows = (sheet, account) =>
  unpackedRows(`sheet ${CONTENTS.sheets.indexOf(sheet)} ${sheet.is_list ? "" : [...account].at(-1)}`);
const LISTS = CONTENTS.sheets.filter((sheet) => sheet.is_list);

// Returns a function that filters the lists, and gives the accounts that are left.
async function addAccountLists(parent) {
  const tables = [];
  for (const sheet of LISTS) {
    tables.push(addTable(parent, { ...sheet, rows: await sheetRows(sheet), page_rows: LISTED_ROWS }, { hasFilter: false }));
  }
  return (text) =>
    tables.flatMap((table) => table.search(text).draw().rows({ search: "applied", page: "current" }).data().toArray())
      .map(([account]) => account);
}

function limitsCard({ title, columns }, row) {
  const shown = columns.map((column, place) => [column, row[place]])
    .filter(([{ name }, value]) => value !== null && !NAMING_COLUMNS.has(name))
    .map(([column, value]) => element("div", {}, element("dt", {}, translated(column.name)), element("dd", {}, cell(column, value))));
  return element("article", { class: "card" }, element("h3", {}, say(title)), element("dl", {}, ...shown));
}

async function showAccount(account) {
  const found = [];
  for (const sheet of CONTENTS.sheets) {
    const rows = (await sheetRows(sheet, account)).filter(([code]) => code === account);
    if (rows.length) found.push([sheet, rows]);
  }
  const name = found.find(([sheet]) => sheet.is_list)?.[1][0][1];
  const close = element("button", { type: "button", onclick: () => dialog.close() }, translated("Close"));
  const heading = element("h2", { id: "account" }, account, name && element("span", {}, ` ${name}`));
  const dialog = element("dialog", { "aria-labelledby": "account", closedby: "any", onclose: () => dialog.remove() }, element("header", {}, heading, close));
  document.querySelector("dialog")?.remove();
  document.body.append(dialog);
  for (const [sheet, rows] of found) {
    if (sheet.is_list) dialog.append(limitsCard(sheet, rows[0]));
    else addTable(dialog, { ...sheet, columns: sheet.columns.slice(1), rows: rows.map((row) => row.slice(1)) }, { hasFilter: rows.length > PAGE_ROWS });
  }
  if (!found.length) dialog.append(element("p", { class: "note" }, translated("The page has nothing more about this code.")));
  dialog.showModal();
}
