import { sql, type AliasedRawBuilder } from 'kysely';

/** Selects the sum of each amount column under its own name; `0.00` where there are no rows. */
export function sums<Name extends string>(
	names: readonly Name[]
): AliasedRawBuilder<string, Name>[] {
	return names.map((name) => sql<string>`coalesce(sum(${sql.ref(name)}), 0.00)`.as(name));
}

export const rowCount = sql<number>`count(*)::integer`;
