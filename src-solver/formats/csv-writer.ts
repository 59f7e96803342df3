/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers are the same in every locale. */
function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replace(/"/g, '""')}"` : safe;
}

export function csvLine(values: readonly (string | number)[]): string {
  return `${values.map(cell).join(',')}\n`;
}
