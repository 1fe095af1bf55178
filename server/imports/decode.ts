import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { Refusal } from '../refusal';

export class UnreadableFile extends Refusal {}

export interface SheetRow {
	/** As a spreadsheet would number it. */
	number: number;
	cells: string[];
	/** Why it could not be split into cells. */
	fault?: string;
}

export const DELIMITERS = [',', '\t', ';', '|'];

export function decodeText(
	bytes: Buffer,
	note: (message: string) => void = () => undefined
): string {
	const [first, second] = bytes;
	const mark = bytes.subarray(0, 4).toString('hex');
	if (mark === 'd0cf11e0')
		throw new UnreadableFile(
			'This is an old or a locked Excel file. Save it as .xlsx or CSV, with no password.'
		);
	if (mark === 'fffe0000' || mark === '0000feff') return iconv.decode(bytes, 'utf32');
	if (mark.startsWith('fffe') || (first !== 0 && second === 0))
		return iconv.decode(bytes, 'utf16le');
	if (mark.startsWith('feff') || (first === 0 && second !== 0))
		return iconv.decode(bytes, 'utf16be');
	try {
		return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
	} catch {
		// In Windows-1252 these pairs are nonsense, and in UTF-8 they are accented letters.
		if (/\xc3[\x80-\xbf]/.test(bytes.toString('latin1')))
			throw new UnreadableFile(
				'It mixes UTF-8 with another encoding, so its accents cannot be read. Save it again as CSV UTF-8.'
			);
		note('It is not UTF-8, so it was read as Windows-1252. Check the names with accents.');
		return iconv.decode(bytes, 'windows-1252');
	}
}

/** Rows with something in them. `limit` reads only the top of the file, and forgives bad quoting. */
export function splitRows(text: string, delimiter: string, limit?: number): SheetRow[] {
	try {
		// Old programs end a file with Ctrl-Z.
		const records = parse(text.endsWith('\u001a') ? text.slice(0, -1) : text, {
			delimiter,
			record_delimiter: ['\r\n', '\n', '\r'],
			relax_column_count: true,
			relax_quotes: true,
			ltrim: true,
			skip_records_with_error: limit !== undefined,
			to: limit
		});
		return records
			.map((cells, index) => ({ number: index + 1, cells }))
			.filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
	} catch (error) {
		throw new UnreadableFile(`A quotation mark is out of place. ${(error as Error).message}.`);
	}
}
