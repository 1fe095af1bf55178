import { z } from 'zod';
import { w4Form } from './codes';
import * as typed from '../typed';

/** Each part replaces that part of the employee's record for one trial check. */
export const whatIfChanges = z.object({
	w4: w4Form,
	deductions: z
		.array(z.object({ code: typed.digits(3), amount: typed.amount, cafe125: z.boolean() }))
		.max(100),
	stipends: z.array(z.object({ code: typed.code, amount: typed.amount })).max(100)
});
export type WhatIfChanges = z.output<typeof whatIfChanges>;
