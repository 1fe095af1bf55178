import type { ImportKind } from '../description';
import { deductions, openingBalances, stipends } from './deductions';
import { employees } from './employees';
import { distributions, jobs, payRates } from './jobs';
import { payDates } from './pay-dates';
import * as tables from './tables';
import { transmittals } from './transmittals';

/** Each depends only on those before it. */
export const IMPORT_KINDS: readonly ImportKind[] = [
	tables.district,
	tables.campuses,
	tables.funds,
	tables.accounts,
	tables.journalObjects,
	tables.jobCodes,
	tables.workersCompCodes,
	tables.extraDutyCodes,
	tables.deductionCodes,
	payDates,
	employees,
	jobs,
	payRates,
	distributions,
	deductions,
	stipends,
	openingBalances,
	transmittals
];
