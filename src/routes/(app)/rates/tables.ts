import { keysOf } from '$lib/domain/collections';
import { FILING_STATUSES } from '$lib/domain/staff/codes';

const SCHEDULES = { standard: 'standard', step2: 'Step 2 ticked' } as const;

/** The six annual tables of Publication 15-T. */
export const TABLES = keysOf(SCHEDULES).flatMap((schedule) =>
	keysOf(FILING_STATUSES).map((status) => ({
		schedule,
		status,
		title: `${FILING_STATUSES[status]}, ${SCHEDULES[schedule]}`
	}))
);

export const DRAFT_KEY = 'draft of a tax year';
