// Counted in the database, so that several servers share each limit.
import { sql } from 'kysely';
import { count } from '$lib/domain/words';
import type { Db } from '../db/connect';
import { Refusal } from '../refusal';

export const LIMITS = {
	/** For a session, or for an address that has none. */
	requests: { most: 3000, minutes: 1 },
	/** The lowest, so that a guesser elsewhere does not shut the real user out. */
	signInOfUserAtAddress: { most: 10, minutes: 15 },
	signInOfUser: { most: 50, minutes: 15 },
	/** A whole campus can share one address. */
	signInAtAddress: { most: 300, minutes: 15 },
	codes: { most: 10, minutes: 15 }
} as const;

type Counter = readonly [limit: keyof typeof LIMITS, who: string];
const keyOf = ([limit, who]: Counter): string => `${limit} ${who}`;

export async function spend(db: Db, counter: Counter): Promise<void> {
	const { most, minutes } = LIMITS[counter[0]];
	const { rows } = await sql<{ wait: number | null }>`
		insert into rate_limits as kept (key, used, resets_at)
		values (${keyOf(counter)}, 1, now() + ${minutes} * interval '1 minute')
		on conflict (key) do update set
			used = case when kept.resets_at < now() then 1 else kept.used + 1 end,
			resets_at = case when kept.resets_at < now() then excluded.resets_at else kept.resets_at end
		returning case when used > ${most} then ceil(extract(epoch from resets_at - now()) / 60)::integer end as wait`.execute(
		db
	);
	const wait = rows[0]?.wait ?? null;
	if (wait !== null)
		throw new Refusal(
			`Too many ${counter[0] === 'requests' ? 'requests' : 'wrong tries'}. Try again in ${count(Math.max(1, wait), 'minute')}.`,
			'tooMany'
		);
}

/** Counts before trying, so that guesses sent at once are all counted. A right one is free. */
export async function limitGuesses<Result>(
	db: Db,
	counters: readonly Counter[],
	guess: () => Promise<Result>,
	isRight: (result: Result) => boolean
): Promise<Result> {
	for (const counter of counters) await spend(db, counter);
	const result = await guess();
	for (const counter of isRight(result) ? counters : [])
		await db
			.updateTable('rateLimits')
			.set({ used: sql`greatest(0, used - 1)` })
			.where('key', '=', keyOf(counter))
			.execute();
	return result;
}

export const signInCounters = (email: string, address: string): Counter[] => [
	['signInAtAddress', address],
	['signInOfUserAtAddress', `${email} ${address}`],
	['signInOfUser', email]
];

export async function forgetSignInTries(db: Db, email: string): Promise<void> {
	await sql`delete from rate_limits where split_part(key, ' ', 2) = ${email}`.execute(db);
}

export async function forgetExpired(db: Db): Promise<void> {
	await sql`delete from rate_limits where key in (select key from rate_limits where resets_at < now() for update skip locked)`.execute(
		db
	);
}
