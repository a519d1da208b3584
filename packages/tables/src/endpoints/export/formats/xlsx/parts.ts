import type { ExportColumn } from '../../../../definition/export-format.ts';
import { escapeXml, styles, textCell } from './cells.ts';

const prolog = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const schemas = 'http://schemas.openxmlformats.org';
const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
const relations = `${schemas}/officeDocument/2006/relationships`;

export function sheetStart(columns: readonly ExportColumn[]): string {
  const widths = columns.map(({ label, kinds }, index) => {
    const width = Math.min(
      60,
      Math.max(label.length + 3, kinds.includes('number') || kinds.includes('date') ? 14 : 22),
    );
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  return (
    `${prolog}<worksheet ${main}><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>` +
    `<cols>${widths.join('')}</cols><sheetData>${rowXml(
      1,
      columns.map(({ label }) => textCell(label, styles.header)),
    )}`
  );
}

export const sheetEnd = '</sheetData></worksheet>';

/** Some readers cannot place a cell that does not say where it is. */
export function rowXml(number: number, cells: readonly string[]): string {
  return `<row r="${number}">${cells.map((cell, index) => `<c r="${letters(index)}${number}"${cell.slice(2)}`).join('')}</row>`;
}

function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

const format = (id: number, font = 0): string =>
  `<xf numFmtId="${id}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;

const font = '<sz val="11"/><name val="Calibri"/>';

/** A workbook's own number formats are numbered from 164. */
const numberFormats = [
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  'hh:mm:ss',
  'hh:mm:ss.000',
  '[h]:mm:ss',
  '[h]:mm:ss.000',
].map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`);

/** In the order of `styles`. */
const cellFormats = [format(0), format(0, 1), ...[164, 165, 4, 166, 167, 168, 169].map((id) => format(id))];

const styleSheet =
  `<styleSheet ${main}><numFmts count="${numberFormats.length}">${numberFormats.join('')}</numFmts>` +
  `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  `<cellXfs count="${cellFormats.length}">${cellFormats.join('')}</cellXfs></styleSheet>`;

/** Everything but the sheets. It comes last, because only then is their number known. */
export function workbookParts(name: string, sheetCount: number): Record<string, string> {
  const sheets = (xml: (number: number) => string): string =>
    Array.from({ length: sheetCount }, (_, index) => xml(index + 1)).join('');
  const type = (part: string, kind: string): string =>
    `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const link = (id: string, kind: string, target: string): string =>
    `<Relationship Id="${id}" Type="${relations}/${kind}" Target="${target}"/>`;
  const links = (all: string): string =>
    `${prolog}<Relationships xmlns="${schemas}/package/2006/relationships">${all}</Relationships>`;
  // A sheet's name has at most 31 characters, and Excel keeps "History" for itself.
  const title = escapeXml(name.slice(0, 26).replace(/^history$/i, '$&_'));
  return {
    '[Content_Types].xml':
      `${prolog}<Types xmlns="${schemas}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${type('workbook.xml', 'sheet.main')}${type('styles.xml', 'styles')}` +
      `${sheets((number) => type(`worksheets/sheet${number}.xml`, 'worksheet'))}</Types>`,
    '_rels/.rels': links(link('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml':
      `${prolog}<workbook ${main} xmlns:r="${relations}"><bookViews><workbookView/></bookViews><sheets>` +
      `${sheets((number) => `<sheet name="${title}${number > 1 ? ` ${number}` : ''}" sheetId="${number}" r:id="rId${number}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      sheets((number) => link(`rId${number}`, 'worksheet', `worksheets/sheet${number}.xml`)) +
        link(`rId${sheetCount + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': prolog + styleSheet,
  };
}
