import { groupBy, indexBy } from '$lib/domain/collections';
import { today } from '$lib/domain/day';
import * as identifiers from '$lib/domain/identifiers';
import { frequency } from '$lib/domain/pay-dates';
import {
	EMPLOYEE_STATUSES,
	FICA_STATUSES,
	FILING_STATUSES,
	NO_W4,
	PAY_STATUSES,
	TRS_STATUSES
} from '$lib/domain/staff';
import * as typed from '$lib/domain/typed';
import type { NewRow } from '../../db/bulk';
import {
	defaulted,
	defineImport,
	optional,
	required,
	type Batch,
	type RowOf
} from '../description';
import { address, bank, day, EMP_NBR_ALIASES, overStored, storeRows, together } from './common';

const columns = {
	empNbr: required('Emp Nbr', typed.empNbr, { defines: 'employees', aliases: EMP_NBR_ALIASES }),
	lastName: required('Last Name', typed.text(60)),
	firstName: required('First Name', typed.text(60)),
	birthDate: optional('Birth Date', day),
	ssn: optional('SSN', identifiers.ssn, { secret: true, aliases: ['Social Security Number'] }),
	...address,
	workEmail: optional('Work Email', typed.email),
	employeeStatus: defaulted('Employee Status', typed.choice(EMPLOYEE_STATUSES), '1'),
	payStatus: defaulted('Pay Status', typed.choice(PAY_STATUSES), 'A'),
	frequency: required('Frequency', frequency),
	payCampus: required('Pay Campus', typed.digits(3), { names: 'campuses' }),
	terminationDate: optional('Termination Date', day),
	fica: required('FICA', typed.choice(FICA_STATUSES)),
	trsStatus: required('TRS Status', typed.choice(TRS_STATUSES)),
	trsBeginDate: optional('TRS Begin Date', day),
	trsDay90: optional('TRS Day 90', day),
	retireeSurcharge: defaulted('Take Retiree Surcharge', typed.yesNo, false),
	ersRetiree: defaulted('ERS Retiree Health Elig', typed.yesNo, false),
	status: optional(
		'W-4 Status',
		typed.choice(FILING_STATUSES, { s: 'single', m: 'married', h: 'head' })
	),
	step2: optional('W-4 Step 2', typed.yesNo),
	step3: optional('W-4 Step 3', typed.amount),
	step4a: optional('W-4 Step 4a', typed.amount),
	step4b: optional('W-4 Step 4b', typed.amount),
	step4c: optional('W-4 Step 4c', typed.amount),
	allowances: optional('W-4 Allowances', typed.wholeNumber(0, 99)),
	exempt: optional('W-4 Exempt', typed.yesNo),
	...bank,
	accountType: optional(
		'Bank Account Type',
		typed.choice({ checking: 'Checking', savings: 'Savings' }, { c: 'checking', s: 'savings' })
	)
};
type Rows = Batch<RowOf<typeof columns>>;

const W4_FIELDS = [
	'status',
	'step2',
	'step3',
	'step4a',
	'step4b',
	'step4c',
	'allowances',
	'exempt'
] as const;
const KEPT_APART: readonly string[] = [
	...W4_FIELDS,
	'ssn',
	'routingNbr',
	'bankAccount',
	'accountType'
];

/** A row with every W-4 cell blank leaves the W-4 on file as it is. */
function w4Rows({ rows }: Rows): NewRow<'w4s'>[] {
	return rows
		.filter((row) => W4_FIELDS.some((field) => (row[field] ?? null) !== null))
		.map((row) => ({
			empNbr: row.empNbr,
			...Object.fromEntries(
				W4_FIELDS.map((field) => [field, row[field] === null ? NO_W4[field] : row[field]])
			)
		}));
}

/** Blank cells leave the account on file as it is. */
async function bankRows(batch: Rows): Promise<NewRow<'bankAccounts'>[]> {
	const { db, vault } = batch.context;
	const stored = indexBy(
		await db.selectFrom('bankAccounts').selectAll().where('position', '=', 1).execute(),
		({ empNbr }) => empNbr
	);
	return batch.rows.flatMap(({ empNbr, routingNbr, bankAccount, accountType }, index) => {
		if (!routingNbr && !bankAccount) return [];
		if (!routingNbr || !bankAccount) {
			batch.refuse(
				index,
				routingNbr ? 'bankAccount' : 'routingNbr',
				'Direct deposit needs both the routing number and the account.'
			);
			return [];
		}
		const before = stored.get(empNbr);
		const accountDigest = vault.digest(`${routingNbr} ${bankAccount}`);
		const same = before?.accountDigest === accountDigest;
		if (
			before &&
			!same &&
			vault.open(before.accountSealed).replace(/^0+/, '') === bankAccount &&
			before.routingNbr === routingNbr
		) {
			batch.refuse(
				index,
				'bankAccount',
				'This is the account on file without its leading zeros. Format the column as text.'
			);
		}
		const accountSealed = same ? before.accountSealed : vault.seal(bankAccount);
		return [
			{
				empNbr,
				position: 1,
				routingNbr,
				accountSealed,
				accountDigest,
				accountType: accountType ?? before?.accountType ?? 'checking'
			}
		];
	});
}

async function employeeRows(batch: Rows): Promise<NewRow<'employees'>[]> {
	const { db, vault } = batch.context;
	const stored = indexBy(
		await db.selectFrom('employees').selectAll().execute(),
		({ empNbr }) => empNbr
	);
	const rows = batch.rows.map((row, index) => {
		const before = stored.get(row.empNbr);
		const { birthDate, retireeSurcharge, trsStatus } = overStored(row, before);
		if (birthDate && birthDate > today())
			batch.refuse(index, 'birthDate', 'This is in the future. Type the year in full.');
		if (retireeSurcharge && trsStatus !== '4' && trsStatus !== '5')
			batch.refuse(index, 'retireeSurcharge', 'The surcharge is only for TRS status 4 or 5.');
		const ssnDigest = row.ssn ? vault.digest(row.ssn) : (before?.ssnDigest ?? null);
		const ssnSealed =
			row.ssn && ssnDigest !== before?.ssnDigest
				? vault.seal(row.ssn)
				: (before?.ssnSealed ?? null);
		const own = Object.fromEntries(
			Object.entries(row).filter(([field]) => !KEPT_APART.includes(field))
		) as typeof row;
		return { ...own, ssnDigest, ssnSealed };
	});

	const holders = groupBy([...stored.values(), ...rows], ({ ssnDigest }) => ssnDigest);
	rows.forEach(({ empNbr, ssnDigest }, index) => {
		const other = ssnDigest && holders.get(ssnDigest)?.find((holder) => holder.empNbr !== empNbr);
		if (other) batch.refuse(index, 'ssn', `Employee ${other.empNbr} has the same number.`);
	});
	return rows;
}

export const employees = defineImport({
	name: 'employees',
	key: ['empNbr'],
	columns,
	async store(batch) {
		const [people, accounts] = [await employeeRows(batch), await bankRows(batch)];
		const own = await storeRows(batch, 'employees', ['empNbr'], people);
		const w4s = await storeRows(batch, 'w4s', ['empNbr'], w4Rows(batch));
		const banks = await storeRows(batch, 'bankAccounts', ['empNbr', 'position'], accounts);
		const holders = [...banks.added, ...banks.changed].map((key) => key.replace(/\|.*/, ''));
		return together(own, w4s, { added: [], changed: holders });
	}
});
