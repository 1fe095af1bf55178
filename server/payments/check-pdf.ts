// One letter page a check: the check in the top 3.5 inches, its stub below. No database.
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { sectionOf, SECTIONS, type LineKind, type Section } from '$lib/domain/check';
import { formatDay } from '$lib/domain/day';
import { formatFigure, sumAmounts } from '$lib/domain/money';
import type { PayDate } from '$lib/domain/pay-dates';
import { amountInWords } from './amount-in-words';

export interface PrintedCheck {
	checkNbr: number;
	empNbr: string;
	payee: string;
	address: string[];
	net: string;
	lines: { kind: LineKind; label: string; amount: string; hours: string | null }[];
}

export interface Payer {
	name: string;
	address: string[];
	bankName: string;
}

type Document = PDFKit.PDFDocument;
type Style = { size?: number; bold?: boolean; right?: boolean };

const [LEFT, WIDTH, STUB_TOP, BOTTOM] = [40, 532, 280, 756];
const fontFile = (name: string): string =>
	createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** One line, made smaller until it fits. */
function put(
	document: Document,
	words: string,
	x: number,
	y: number,
	width: number,
	{ size = 9, bold, right }: Style = {}
): void {
	const line = words.normalize('NFC').replace(/\s+/g, ' ');
	document.font(bold ? 'bold' : 'plain').fontSize(size);
	document.fontSize(Math.min(size, (size * width) / document.widthOfString(line)));
	document.text(line, right ? x + width - document.widthOfString(line) : x, y, {
		lineBreak: false
	});
}

const rule = (document: Document, x: number, y: number, width: number): void =>
	void document
		.lineWidth(0.5)
		.moveTo(x, y)
		.lineTo(x + width, y)
		.stroke();

/** The lowest five-eighths of an inch stays clear for the stock's own magnetic line. */
function drawCheck(document: Document, check: PrintedCheck, payer: Payer, date: PayDate): void {
	put(document, payer.name, LEFT, 28, 260, { size: 12, bold: true });
	payer.address.forEach((line, index) =>
		put(document, line, LEFT, 45 + index * 11, 260, { size: 8 })
	);
	put(document, payer.bankName, 320, 31, 150, { size: 8 });
	put(document, String(check.checkNbr), 482, 28, 90, { size: 12, bold: true, right: true });
	put(document, `Date  ${formatDay(date.payDate)}`, 412, 62, 160, { size: 10, right: true });
	put(document, 'PAY', LEFT, 99, 30, { size: 7 });
	put(document, `${amountInWords(check.net)} dollars`, 90, 96, 355, { size: 10 });
	put(document, `$**${formatFigure(check.net)}`, 457, 94, 115, {
		size: 12,
		bold: true,
		right: true
	});
	rule(document, 90, 111, WIDTH - 50);
	put(document, 'TO THE', LEFT, 133, 45, { size: 7 });
	put(document, 'ORDER OF', LEFT, 142, 45, { size: 7 });
	put(document, check.payee, 90, 131, 270, { size: 11, bold: true });
	check.address.forEach((line, index) =>
		put(document, line, 90, 147 + index * 13, 270, { size: 10 })
	);
	rule(document, 382, 186, 190);
	put(document, 'Authorized signature', 382, 190, 190, { size: 7 });
}

function drawColumn(document: Document, check: PrintedCheck, sections: Section[], x: number): void {
	const width = WIDTH / 2 - 12;
	const groups = sections
		.map((section) => ({
			section,
			lines: check.lines.filter(({ kind }) => sectionOf(kind) === section)
		}))
		.filter(({ lines }) => lines.length > 0);
	let y = STUB_TOP + 56;
	const step = Math.min(
		14,
		(BOTTOM - y) / groups.reduce((rows, { lines }) => rows + lines.length + 2, 0)
	);
	const row = (label: string, amount: string, bold: boolean): void => {
		put(document, label, x, y, width - 70, { size: step * 0.62, bold });
		put(document, formatFigure(amount), x + width - 66, y, 66, {
			size: step * 0.62,
			bold,
			right: true
		});
		y += step;
	};
	for (const { section, lines } of groups) {
		row(SECTIONS[section], sumAmounts(lines.map(({ amount }) => amount)), true);
		rule(document, x, y - step * 0.15, width);
		for (const { label, hours, amount } of lines)
			row(hours ? `${label}, ${formatFigure(hours)} hours` : label, amount, false);
		y += step;
	}
}

function drawStub(document: Document, check: PrintedCheck, payer: Payer, date: PayDate): void {
	put(document, `${check.payee}  ${check.empNbr}`, LEFT, STUB_TOP, 370, { size: 11, bold: true });
	put(document, `Net pay  $${formatFigure(check.net)}`, 422, STUB_TOP, 150, {
		size: 11,
		bold: true,
		right: true
	});
	const about = [
		payer.name,
		`Check ${check.checkNbr}`,
		`Paid ${formatDay(date.payDate)}`,
		`Work from ${formatDay(date.beginDate)} to ${formatDay(date.endDate)}`
	];
	put(document, about.join('  ·  '), LEFT, STUB_TOP + 20, WIDTH);
	drawColumn(document, check, ['earning', 'unpaid', 'employer'], LEFT);
	drawColumn(document, check, ['withheld', 'deduction'], LEFT + WIDTH / 2 + 12);
}

export async function checksPdf(
	checks: readonly PrintedCheck[],
	payer: Payer,
	date: PayDate
): Promise<Buffer> {
	// Loaded here, since it would slow the start of every command.
	const { default: PdfDocument } = await import('pdfkit');
	const document = new PdfDocument({
		autoFirstPage: false,
		info: { Title: `Checks of ${formatDay(date.payDate)}` }
	});
	document
		.registerFont('plain', fontFile('DejaVuSansCondensed'))
		.registerFont('bold', fontFile('DejaVuSansCondensed-Bold'));
	for (const check of checks) {
		document.addPage({ size: 'LETTER', margin: 0 });
		drawCheck(document, check, payer, date);
		drawStub(document, check, payer, date);
	}
	document.end();
	return buffer(document);
}
