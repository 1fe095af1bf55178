import type { Db } from '../db/connect';
import type { Row } from '../db/schema';
import { Refusal } from '../refusal';

export async function readDistrict(db: Db): Promise<Row<'district'>> {
	const district = await db.selectFrom('district').selectAll().executeTakeFirst();
	if (!district)
		throw new Refusal(
			'There is no district yet. Import its district file, or set it up on screen.'
		);
	return district;
}

export function readInstallation(db: Db): Promise<Row<'installation'>> {
	return db.selectFrom('installation').selectAll().executeTakeFirstOrThrow();
}
