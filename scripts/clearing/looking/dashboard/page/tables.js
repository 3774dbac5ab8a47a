// Tables that sort, filter and page, by DataTables.
const { default: DataTable } = await import(await libraryAddress("tables"));
const PAGE_ROWS = 10;
const FILTERED_FROM_ROWS = 5;
const LONG_TEXT = 32;
const URGENT_WORDS = new Set(["close_out", "overdue"]);
const isFigure = ({ kind }) => kind === "amount" || kind === "count";

function cell(column, value) {
  const text = formatted(column.kind, value);
  if (column.kind === "account" && text) {
    return element("button", { class: "link", type: "button", onclick: () => showAccount(value) }, text);
  }
  const style =
    isFigure(column) && text.startsWith("-") ? "negative"
    : column.kind === "word" && URGENT_WORDS.has(value) ? "urgent"
    : text.length > LONG_TEXT ? "prose" : "";
  return element("span", { class: style }, text);
}

// Amounts are left out of the filter, or "1001" would match half the book.
const tableColumn = (column, place) => ({
  title: escaped(translated(column.name)),
  data: place,
  type: isFigure(column) || column.kind === "id" ? "num" : "string",
  className: isFigure(column) ? "figure" : "",
  searchable: !isFigure(column),
  orderSequence: ["asc", "desc"],
  defaultContent: "",
  createdCell: (made) => (made.dataset.label = translated(column.name)),
  render(value, use) {
    if (use === "display") return cell(column, value);
    if (use === "filter") return escaped(formatted(column.kind, value));
    return column.kind === "word" ? formatted("word", value) : (value ?? "");
  },
});

// Appends a card with the table, less its empty columns. Returns the DataTable.
function addTable(parent, { title, columns, rows, total_rows: total, page_rows: pageRows = PAGE_ROWS }, { hasFilter = true } = {}) {
  if (!rows.length) return null;
  const name = say(title);
  const table = element("table", { "aria-label": name });
  const isCut = total > rows.length;
  const cut = isCut && sentence("The first {0} of {1}; the marts have all.", ["count", rows.length], ["count", total]);
  parent.append(element("article", { class: "card" }, element("h3", {}, name), table, cut && element("p", { class: "note" }, cut)));
  const isPaged = rows.length > pageRows;
  const made = new DataTable(table, {
    data: rows,
    columns: columns.map(tableColumn).filter(({ data }) => rows.some((row) => row[data] !== null)),
    order: [],
    autoWidth: false,
    orderClasses: false,
    pageLength: pageRows,
    layout: {
      topStart: null,
      topEnd: hasFilter && rows.length >= FILTERED_FROM_ROWS ? "search" : null,
      bottomStart: isPaged ? "info" : null,
      bottomEnd: isPaged ? { paging: { firstLast: false, buttons: 5 } } : null,
    },
    language: {
      search: "",
      searchPlaceholder: translated("Filter"),
      thousands: language() === "ru" ? "\u00a0" : ",",
      info: translated("_START_ to _END_ of _TOTAL_"),
      infoEmpty: "",
      infoFiltered: "",
      zeroRecords: translated("Nothing matches."),
      aria: {
        orderable: `: ${translated("sort")}`,
        orderableReverse: `: ${translated("sort")}`,
        paginate: { previous: translated("Previous page"), next: translated("Next page") },
      },
    },
  });
  made.table().container().querySelector("input")?.setAttribute("aria-label", `${translated("Filter")}: ${name}`);
  return made;
}
