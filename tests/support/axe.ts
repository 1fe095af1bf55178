import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { Person } from './screens';

/** Once `ready` shows, axe finds nothing and the page does not scroll sideways. */
export async function accessible({ page }: Person, ready: string | RegExp) {
	await expect(page.getByRole('main').getByText(ready).first()).toBeVisible();
	const { violations } = await new AxeBuilder({ page }).analyze();
	expect(
		violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
		page.url()
	).toEqual([]);
	expect(
		await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
		`${page.url()} scrolls sideways`
	).toBeLessThanOrEqual(0);
}
