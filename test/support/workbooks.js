// Workbooks written as raw XML, so that a test says exactly what a cell holds.
import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A cell is text, a number, [number, format], or { xml } for its attributes and content. No cell has an address. */
export function workbook(sheets) {
  const formats = ['General'];
  const cellXml = (cell) => {
    if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    if (cell.xml) return `<c ${cell.xml}</c>`;
    const [value, format = 'General'] = [cell].flat();
    return `<c s="${formats.push(format) - 1}"><v>${value}</v></c>`;
  };
  const sheetXml = ({ rows, merges = [], hidden = [] }) =>
    `<worksheet><sheetData>${rows.map((cells, i) => `<row hidden="${+hidden.includes(i + 1)}">${cells.map(cellXml).join('')}</row>`).join('')}</sheetData>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</worksheet>`;
  const named = Object.entries(sheets).map(([name, sheet]) => [
    name,
    Array.isArray(sheet) ? { rows: sheet } : sheet,
  ]);
  const files = {
    ...Object.fromEntries(named.map(([, sheet], i) => [`xl/worksheets/${i}.xml`, sheetXml(sheet)])),
    'xl/workbook.xml': `<workbook><sheets>${named.map(([name], i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${named.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => (typeof code === 'string' ? `<numFmt numFmtId="${200 + i}" formatCode="${escaped(code)}"/>` : '')).join('')}</numFmts><cellXfs>${formats.map((code, i) => `<xf numFmtId="${typeof code === 'string' ? 200 + i : code}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}
