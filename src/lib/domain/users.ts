import { z } from 'zod';
import { keysOf } from './collections';
import { CAMPUS_ROLES, ROLES } from './roles';
import * as typed from './typed';

export const MIN_PASSWORD_LENGTH = 12;

export const password = z
	.string()
	.min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`)
	.max(128, 'Use at most 128 characters.');

const person = { name: typed.requiredText(80), email: typed.email };

export const userForm = z
	.object({
		/** Null for a new user. */
		id: z.uuid().nullable(),
		...person,
		roles: z.array(z.enum(keysOf(ROLES))).min(1, 'Choose at least one role.'),
		campuses: z.array(typed.digits(3)),
		empNbr: typed.empNbr.nullable(),
		active: z.boolean(),
		/** Null keeps the present one. */
		password: password.nullable()
	})
	.refine((user) => user.id !== null || user.password !== null, {
		path: ['password'],
		error: 'A new user needs a password.'
	})
	.refine(
		(user) => user.campuses.length > 0 || !user.roles.some((role) => CAMPUS_ROLES.includes(role)),
		{
			path: ['campuses'],
			error: 'A clerk or principal needs at least one campus.'
		}
	);
export type UserForm = z.output<typeof userForm>;

export const setupForm = z.object({
	token: z.string().max(200),
	districtName: typed.requiredText(80),
	...person,
	password,
	/** In a small district the first administrator is the payroll office too. */
	runsPayroll: z.boolean().default(false)
});
export type SetupForm = z.output<typeof setupForm>;
