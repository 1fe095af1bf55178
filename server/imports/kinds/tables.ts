import { fundOf } from '$lib/domain/account-code';
import { indexBy, keysOf, recordOf } from '$lib/domain/collections';
import { DEDUCTION_TYPES, isPercentOfPay } from '$lib/domain/deductions';
import * as identifiers from '$lib/domain/identifiers';
import { JOURNAL_OBJECTS } from '$lib/domain/journal-objects';
import * as typed from '$lib/domain/typed';
import { defaulted, defineImport, optional, required } from '../description';
import { address, bank, description, overStored, storeRows } from './common';

const name = required('Name', typed.text(80));

export const district = defineImport({
	name: 'district',
	key: [],
	columns: {
		name,
		districtNbr: required('District Number', typed.digits(6)),
		ein: optional('EIN', identifiers.ein),
		...address,
		clearingFund: defaulted('Clearing Fund', typed.digits(3), '863'),
		bankName: optional('Bank Name', typed.text(80)),
		...bank,
		firstCheckNbr: defaulted('First Check Number', typed.wholeNumber(1, 9_999_999), 1001),
		teaContribution: defaulted('TEA Contribution', typed.amount, '0'),
		unemploymentPercent: defaulted('Unemployment Percent', typed.percent, '0', {
			aliases: ['Unemployment Rate']
		}),
		netChangePercent: defaulted('Net Change Percent', typed.percent, '20')
	},
	async store(batch) {
		const { db, vault } = batch.context;
		const sealed =
			(await db.selectFrom('district').select('bankAccountSealed').executeTakeFirst())
				?.bankAccountSealed ?? null;
		const rows = batch.rows.map(({ bankAccount, ...row }) => ({
			...row,
			one: true,
			bankAccountSealed:
				!bankAccount || (sealed && vault.open(sealed) === bankAccount)
					? sealed
					: vault.seal(bankAccount)
		}));
		return storeRows(batch, 'district', ['one'], rows);
	}
});

export const campuses = defineImport({
	name: 'campuses',
	key: ['code'],
	columns: { code: required('Campus', typed.digits(3), { defines: 'campuses' }), name },
	store: (batch) => storeRows(batch, 'campuses', ['code'], batch.rows)
});

export const funds = defineImport({
	name: 'funds',
	key: ['code'],
	columns: {
		code: required('Fund', typed.digits(3), { defines: 'funds' }),
		name,
		federal: defaulted('Federal', typed.yesNo, false)
	},
	store: (batch) => storeRows(batch, 'funds', ['code'], batch.rows)
});

export const accounts = defineImport({
	name: 'accounts',
	key: ['code'],
	columns: {
		code: required('Account Code', typed.accountCode, { defines: 'accounts' }),
		description: defaulted('Description', typed.text(80), '')
	},
	async store(batch) {
		const known = await batch.context.db.selectFrom('funds').select('code').execute();
		batch.rows.forEach(({ code }, index) => {
			if (!known.some((fund) => fund.code === fundOf(code)))
				batch.refuse(index, 'code', `There is no fund ${fundOf(code)}.`);
		});
		return storeRows(
			batch,
			'accounts',
			['code'],
			batch.rows.map((row) => ({ ...row, derived: false }))
		);
	}
});

export const journalObjects = defineImport({
	name: 'journal-objects',
	key: ['posting'],
	columns: {
		posting: required(
			'Posting',
			typed.choice(
				recordOf(keysOf(JOURNAL_OBJECTS), (posting): string => JOURNAL_OBJECTS[posting][0])
			)
		),
		object: required('Object', identifiers.objectCode)
	},
	store(batch) {
		const rows = batch.rows.map(({ posting, object }, index) => {
			const { length } = JOURNAL_OBJECTS[posting][1];
			if (length < object.length && !object.endsWith('.00'))
				batch.refuse(
					index,
					'object',
					"An expense keeps its earning's sub-object. Give four digits."
				);
			return { posting, object: object.slice(0, length) };
		});
		return storeRows(batch, 'journalObjects', ['posting'], rows);
	}
});

export const jobCodes = defineImport({
	name: 'job-codes',
	key: ['code'],
	columns: { code: required('Job Code', typed.code, { defines: 'jobCodes' }), description },
	store: (batch) => storeRows(batch, 'jobCodes', ['code'], batch.rows)
});

export const workersCompCodes = defineImport({
	name: 'workers-comp-codes',
	key: ['code'],
	columns: {
		code: required('W/C Code', typed.code, { defines: 'workersCompCodes' }),
		description,
		percent: defaulted('Percent', typed.percent, '0')
	},
	store: (batch) => storeRows(batch, 'workersCompCodes', ['code'], batch.rows)
});

export const extraDutyCodes = defineImport({
	name: 'extra-duty-codes',
	key: ['code'],
	columns: {
		code: required('Code', typed.code, { defines: 'extraDutyCodes' }),
		description,
		accountType: defaulted(
			'Account Type',
			typed.choice({ S: 'Supplemental', G: 'Standard gross' }),
			'S'
		),
		expense373: defaulted('Expense 373', typed.yesNo, true)
	},
	store: (batch) => storeRows(batch, 'extraDutyCodes', ['code'], batch.rows)
});

export const deductionCodes = defineImport({
	name: 'deduction-codes',
	key: ['code'],
	columns: {
		code: required('Code', typed.digits(3), { defines: 'deductionCodes' }),
		type: required('Type', typed.choice(DEDUCTION_TYPES)),
		description,
		percent: optional('Percent', typed.percent),
		childSupport: defaulted('Child Support', typed.yesNo, false),
		plan457: defaulted('457 Plan', typed.yesNo, false),
		liabilityObject: optional('Object', identifiers.objectCode)
	},
	async store(batch) {
		const { db } = batch.context;
		const stored = indexBy(
			await db.selectFrom('deductionCodes').selectAll().execute(),
			({ code }) => code
		);
		const used = await db
			.selectFrom('deductions')
			.select('code')
			.union(
				db
					.selectFrom('transmittals')
					.select('code')
					.where('officeOnly', '=', true)
					.$narrowType<{ code: string }>()
			)
			.execute();
		batch.rows.forEach((row, index) => {
			const before = stored.get(row.code);
			const { code, type, percent, childSupport, plan457 } = overStored(row, before);
			if (code === '001' && type !== 'WH')
				batch.refuse(index, 'type', 'Code 001 is kept for extra withholding, type WH.');
			if (isPercentOfPay(type) && !percent)
				batch.refuse(index, 'percent', `Type ${type} is a percent of pay. Give the percent.`);
			if (!isPercentOfPay(type) && percent)
				batch.refuse(index, 'percent', 'Only types D1 and A3 take a percent.');
			if (plan457 && type !== 'A3')
				batch.refuse(index, 'plan457', 'Only type A3 can be marked as a 457 plan.');
			if (childSupport && !/^M\d$/.test(type))
				batch.refuse(
					index,
					'childSupport',
					'Child support takes a miscellaneous type: M1, M2 or M3.'
				);
			if (before && before.type !== type && used.some((one) => one.code === code)) {
				batch.refuse(
					index,
					'type',
					`Code ${code} is in use as type ${before.type}. Add a new code instead.`
				);
			}
		});
		return storeRows(batch, 'deductionCodes', ['code'], batch.rows);
	}
});
