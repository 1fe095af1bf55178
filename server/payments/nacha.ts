// A NACHA file of one PPD batch. No I/O.
import type { Day } from '$lib/domain/day';
import { Money } from '$lib/domain/money';
import { cents, digits, text } from './fixed-width';

export interface BankEntry {
	routingNbr: string;
	account: string;
	accountType: 'checking' | 'savings';
	action: 'credit' | 'debit' | 'prenote';
	amount: Money;
	id: string;
	name: string;
}

export interface Batch {
	sender: { name: string; bankName: string; routingNbr: string; origin: string; companyId: string };
	description: 'PAYROLL' | 'REVERSAL';
	madeOn: Day;
	/** How many files were made earlier that day. */
	sequence: number;
	effective: Day;
	entries: readonly BankEntry[];
}

export const FILE_MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const CODES = {
	checking: { credit: 22, prenote: 23, debit: 27 },
	savings: { credit: 32, prenote: 33, debit: 37 }
};
const [RECORD, BLOCK] = [94, 10];

const shortDay = (day: Day): string => day.slice(2).replaceAll('-', '');

export function nachaFile({
	sender,
	description,
	madeOn,
	sequence,
	effective,
	entries
}: Batch): string {
	const bank = sender.routingNbr.slice(0, 8);
	const debits = entries.filter(({ action }) => action === 'debit');
	const credits = entries.filter(({ action }) => action !== 'debit');
	const serviceClass = debits.length === 0 ? 220 : credits.length === 0 ? 225 : 200;
	const totalOf = (some: BankEntry[]): string =>
		cents(Money.sum(some.map(({ amount }) => amount)), 12);
	const hash = entries.reduce(
		(sum, { routingNbr }) => (sum + Number(routingNbr.slice(0, 8))) % 1e10,
		0
	);
	const controls = digits(hash, 10) + totalOf(debits) + totalOf(credits);
	const blocks = Math.ceil((entries.length + 4) / BLOCK);
	const [companyId, batchId] = [text(sender.companyId, 10), bank + digits(1, 7)];

	// prettier-ignore
	const records = [
		['101', ` ${sender.routingNbr}`, sender.origin.toUpperCase().padStart(10), shortDay(madeOn), text('', 4), FILE_MODIFIERS[sequence], '094101', text(sender.bankName, 23), text(sender.name, 23), text('', 8)],
		['5', serviceClass, text(sender.name, 16), text('', 20), companyId, 'PPD', text(description, 10), text('', 6), shortDay(effective), text('', 3), '1', batchId],
		...entries.map((entry, index) => [
			'6', CODES[entry.accountType][entry.action], entry.routingNbr, text(entry.account, 17), cents(entry.amount, 10),
			text(entry.id, 15), text(entry.name, 22), text('', 2), '0', bank, digits(index + 1, 7)
		]),
		['8', serviceClass, digits(entries.length, 6), controls, companyId, text('', 25), batchId],
		['9', digits(1, 6), digits(blocks, 6), digits(entries.length, 8), controls, text('', 39)]
	].map((fields) => fields.join(''));
	if (records.some(({ length }) => length !== RECORD))
		throw new Error('A NACHA record is not 94 characters');
	const filler = Array<string>(blocks * BLOCK - records.length).fill('9'.repeat(RECORD));
	return [...records, ...filler, ''].join('\n');
}
