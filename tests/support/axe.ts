import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { Person } from './screens';

/** Once `ready` shows, axe finds nothing and the page does not scroll sideways. */
export async function accessible({ page }: Person, ready: string | RegExp) {
	await expect(page.getByRole('main').getByText(ready).first()).toBeVisible();
	const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
	// Only colours differ in the dark.
	const isDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
	const { violations } = await (
		isDark ? axe.withRules(['color-contrast', 'link-in-text-block']) : axe
	).analyze();
	expect(
		violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
		page.url()
	).toEqual([]);
	expect(
		await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
		`${page.url()} scrolls sideways`
	).toBeLessThanOrEqual(0);
}
