export type RefusalKind = 'notAllowed' | 'notFound' | 'conflict' | 'invalid';

/** A reason for not doing something, written for the person who asked. Anything else is a bug. */
export class Refusal extends Error {
	constructor(
		message: string,
		readonly kind: RefusalKind = 'conflict'
	) {
		super(message);
	}
}
