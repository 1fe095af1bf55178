import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { Exact } from '$lib/domain/money';
import { UnreadableFile, type SheetRow } from './decode';

const MAX_UNPACKED_MB = 400;
/** Excel keeps this many digits of a number. What lies beyond is the noise of binary fractions. */
const EXCEL_DIGITS = 15;

export const isWorkbook = (bytes: Buffer): boolean =>
	bytes.subarray(0, 4).toString('hex') === '504b0304';

/** From the digits in the file, never through a float. A longer whole number shows as cut short. */
function numberText(stored: string): string {
	const figure = new Exact(stored).toSignificantDigits(EXCEL_DIGITS);
	return figure.abs().gte(`1e${EXCEL_DIGITS}`) ? figure.toExponential() : figure.toFixed();
}

function cellText(cell: unknown): string {
	// The library gives a day as midnight UTC. Any other time is kept, for the field to refuse.
	if (cell instanceof Date) return cell.toISOString().replace('T00:00:00.000Z', '');
	return String(cell ?? '');
}

/** The sheets that have anything in them. */
export async function sheetsOf(bytes: Buffer): Promise<{ name: string; rows: SheetRow[] }[]> {
	let unpacked = 0;
	try {
		unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
		if (unpacked <= MAX_UNPACKED_MB * 1024 * 1024) {
			const sheets = await readWorkbook(bytes, { parseNumber: numberText });
			return sheets
				.map(({ sheet, data }) => ({
					name: sheet,
					rows: data
						.map((cells, index) => ({ number: index + 1, cells: cells.map(cellText) }))
						.filter(({ cells }) => cells.some(Boolean))
				}))
				.filter(({ rows }) => rows.length > 0);
		}
	} catch {
		throw new UnreadableFile(
			'This is not an Excel workbook that can be read. Save it again as .xlsx or CSV.'
		);
	}
	throw new UnreadableFile(`A workbook can hold at most ${MAX_UNPACKED_MB} MB. Save it as CSV.`);
}
