import { z } from 'zod';
import { addMonths, formatDay, monthOf, type Day, type Month } from './day';
import * as typed from './typed';

export const FREQUENCIES = {
	biweekly: 'Biweekly',
	semimonthly: 'Semimonthly',
	monthly: 'Monthly'
} as const;
export type Frequency = keyof typeof FREQUENCIES;
export const PERIODS_A_YEAR: Record<Frequency, number> = {
	biweekly: 26,
	semimonthly: 24,
	monthly: 12
};
export const frequency = typed.choice(FREQUENCIES, {
	4: 'biweekly',
	5: 'semimonthly',
	6: 'monthly'
});

export const RUN_TYPES = { regular: 'Regular', supplemental: 'Supplemental' } as const;
export type RunType = keyof typeof RUN_TYPES;

/** A cycle's steps, in order. */
export const STEPS = {
	open: 'Open',
	calculated: 'Calculated',
	posted: 'Posted',
	journalPending: 'Journal pending',
	interfaced: 'Interfaced'
} as const;
export type Step = keyof typeof STEPS;

export const isPosted = (step: Step): boolean => step !== 'open' && step !== 'calculated';

/** The Interface column of Pay Dates. */
export function interfaceMark(step: Step): 'N' | 'P' | 'Y' {
	return step === 'interfaced' ? 'Y' : step === 'journalPending' ? 'P' : 'N';
}

export interface PayDate {
	id: string;
	frequency: Frequency;
	payDate: Day;
	runType: RunType;
	beginDate: Day;
	endDate: Day;
	/** The last day for campuses to send transmittals. It informs; only a run closes the date. */
	cutOff: Day | null;
	/** The step of its run, cycle 0. */
	step: Step;
}

export function payDateName(
	date: Pick<PayDate, 'payDate' | 'frequency' | 'runType'> & { adjustmentNbr?: number }
): string {
	const adjustment = date.adjustmentNbr ? ` adjustment ${date.adjustmentNbr}` : '';
	return `${formatDay(date.payDate)} ${date.frequency}${date.runType === 'supplemental' ? ' supplemental' : ''}${adjustment}`;
}

/** A TRS month is the pay date's, the one before or the one after; that settles its year. */
export function trsMonthFor(payDate: Day, monthNumber: number): Month | undefined {
	return [0, -1, 1]
		.map((offset) => addMonths(monthOf(payDate), offset))
		.find((month) => Number(month.slice(5)) === monthNumber);
}

export const SUPPLEMENTAL_METHODS = { flat: 'Flat rate', regular: 'Regular method' } as const;
export type SupplementalMethod = keyof typeof SUPPLEMENTAL_METHODS;

export const runOptions = z.object({
	/** How a supplemental run withholds federal tax. */
	supplemental: z.enum(['flat', 'regular']).nullable(),
	withholdFica: z.boolean(),
	incrementLeave: z.boolean(),
	/** The codes left out, so that a code added later is taken. */
	deductionsLeftOut: z.array(typed.digits(3)).max(1000),
	heldOut: z.array(typed.empNbr).max(100_000)
});
export type RunOptions = z.output<typeof runOptions>;

export const DEFAULT_RUN_OPTIONS: RunOptions = {
	supplemental: null,
	withholdFica: true,
	incrementLeave: false,
	deductionsLeftOut: [],
	heldOut: []
};
