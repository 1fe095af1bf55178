// What the office asks for after a run is posted.
import { z } from 'zod';
import * as typed from './typed';
import { squash } from './words';

export const FILE_KINDS = {
	ach: 'Direct deposit',
	reversal: 'Deposit reversal',
	prenote: 'Prenotes',
	checks: 'Paper checks',
	positivePay: 'Positive pay'
} as const;
export type FileKind = keyof typeof FILE_KINDS;

export const POSITIVE_PAY_COLUMNS = [
	'Account',
	'Check Nbr',
	'Amount',
	'Date',
	'Payee',
	'Void'
] as const;
export type PositivePayColumn = (typeof POSITIVE_PAY_COLUMNS)[number];

export function readPositivePayColumns(text: string): PositivePayColumn[] | undefined {
	const columns = text
		.split(',')
		.map((name) => POSITIVE_PAY_COLUMNS.find((column) => squash(column) === squash(name)));
	return columns.every((column) => column !== undefined) ? columns : undefined;
}

export const VOID_OPTIONS = {
	contract: 'Give back the contract and stipend payments',
	deductions: 'Give back the deduction payments',
	unemployment: 'Reverse the unemployment wages',
	leave: 'Reverse the leave used'
} as const;
const on = z.boolean().default(true);
export const voidOptions = z.object({ contract: on, deductions: on, unemployment: on, leave: on });
export type VoidOptions = z.output<typeof voidOptions>;

export const remittance = z.object({
	payee: z.string(),
	method: z.enum(['check', 'wire']),
	/** What was seen to be owed, so that a void since then is not paid over. */
	amount: typed.signedAmount,
	reference: typed.requiredText(40),
	paidOn: typed.day
});
export type Remittance = z.output<typeof remittance>;

export const backupPassword = z.string().min(12, 'Use at least 12 characters.').max(200);
