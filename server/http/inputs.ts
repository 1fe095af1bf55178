import { z } from 'zod';

export const withId = z.object({ id: z.uuid() });
export const cycle = z.object({ cycleId: z.uuid() });
export const cells = z.record(z.string(), z.string());
