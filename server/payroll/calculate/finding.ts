import type { FindingKind } from '$lib/domain/check';

export interface SkippedDeduction {
	/** The master deduction; null for an Addl Ded. */
	deductionId: string | null;
	code: string;
	amount: string;
	cafe125: boolean;
}

/** Something that the payroll officer should know before posting. */
export interface Finding {
	kind: FindingKind;
	message: string;
	transmittalId?: string;
	skipped?: SkippedDeduction;
}

/** One employee's check cannot be made. The run goes on, and lists it as a failure. */
export class CannotPay extends Error {}
