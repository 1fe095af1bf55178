import { formatFigure } from '$lib/domain/money';
import type { Row } from '../../db/schema';
import type { Sheet } from '../../pdf';
import { addressOf } from '../../staff/address';
import { readDistrict } from '../../tables/district';
import { yearFor } from '../selection';
import { amount, defineReport, empNbrAndName } from '../table';
import { BOX_NUMBERS, BOXES, CODES, readW2s, type W2 } from './w2-figures';

const COPIES = [
	"Copy B: to be filed with the employee's federal tax return",
	"Copy C: for the employee's records"
];
const [LEFT, WIDE, NARROW, HIGH] = [36, 250, 145, 32];

function drawCopy(
	sheet: Sheet,
	w2: W2,
	district: Row<'district'>,
	year: number,
	copy: string,
	top: number
): void {
	function box(
		label: string,
		lines: string[],
		x: number,
		row: number,
		width: number,
		rows = 1
	): void {
		const y = top + row * HIGH;
		sheet.box(x, y, width, rows * HIGH);
		sheet.put(label, x + 4, y + 3, width - 8, { size: 6.5 });
		lines.forEach((line, index) =>
			sheet.put(line, x + 8, y + 15 + index * 12, width - 16, {
				size: 9.5,
				right: width === NARROW
			})
		);
	}
	const listed = (names: readonly (keyof W2 & string)[]): string[] =>
		names
			.filter((name) => w2[name] !== '0.00')
			.map((name) => `${name}   ${formatFigure(String(w2[name]))}`);
	const { firstName, middleName, lastName, suffix } = w2.person;
	box(
		"a  Employee's social security number",
		[w2.ssn ? `XXX-XX-${w2.ssn.slice(-4)}` : ''],
		LEFT,
		0,
		WIDE
	);
	box('b  Employer identification number (EIN)', [district.ein ?? ''], LEFT, 1, WIDE);
	box(
		"c  Employer's name, address and ZIP code",
		[district.name, ...addressOf(district)],
		LEFT,
		2,
		WIDE,
		2
	);
	box('d  Control number', [w2.empNbr], LEFT, 4, WIDE);
	box(
		"e, f  Employee's name, address and ZIP code",
		[[firstName, middleName, lastName, suffix].filter(Boolean).join(' '), ...addressOf(w2.person)],
		LEFT,
		5,
		WIDE,
		3
	);
	const right = LEFT + WIDE;
	BOX_NUMBERS.forEach((number, index) =>
		box(
			`${number}  ${BOXES[number][1]}`,
			[formatFigure(w2[number])],
			right + (index % 2) * NARROW,
			Math.floor(index / 2),
			NARROW
		)
	);
	box('13  Retirement plan', [w2.retirementPlan ? 'X' : ''], right + NARROW, 3, NARROW);
	box('12  Codes', listed(CODES), right, 4, NARROW, 4);
	box('14a  Other', listed(['HEALTH', 'TRS']), right + NARROW, 4, NARROW, 4);

	const below = top + 8 * HIGH + 8;
	sheet.put(`Form W-2 Wage and Tax Statement  ${year}`, LEFT, below, 300, { size: 12, bold: true });
	sheet.put(
		'Department of the Treasury, Internal Revenue Service',
		LEFT,
		below + 3,
		WIDE + 2 * NARROW,
		{ size: 7, right: true }
	);
	sheet.put(copy, LEFT, below + 18, 540, { size: 8, bold: true });
	sheet.put(
		'This information is being furnished to the Internal Revenue Service.',
		LEFT,
		below + 30,
		540,
		{ size: 7 }
	);
}

export const w2Report = defineReport<W2>(
	async (context, parameters) => {
		const year = await yearFor(context.db, parameters);
		const [rows, district] = [
			await readW2s(context, year, parameters),
			await readDistrict(context.db)
		];
		async function* draw(sheet: Sheet): AsyncGenerator<void> {
			for (const w2 of rows) {
				sheet.newPage();
				yield COPIES.forEach((copy, index) =>
					drawCopy(sheet, w2, district, year, copy, 40 + index * 380)
				);
			}
		}
		return {
			about: `Tax year ${year}`,
			stem: String(year),
			rows,
			draw: rows.length > 0 ? draw : undefined
		};
	},
	[
		...empNbrAndName(),
		...BOX_NUMBERS.map((box) => amount<W2>(`Box ${box}`, (w2) => w2[box])),
		...CODES.map((code) => amount<W2>(`Box 12 ${code}`, (w2) => w2[code])),
		...(['HEALTH', 'TRS'] as const).map((code) => amount<W2>(`Box 14 ${code}`, (w2) => w2[code]))
	]
);
