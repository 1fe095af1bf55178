import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { Person } from './screens';

/** Once `ready` shows, axe finds nothing in light or dark, and the page does not scroll sideways. */
export async function accessible(
	{ page }: Person,
	ready: string | RegExp,
	schemes = ['dark', 'light']
) {
	await expect(page.getByRole('main').getByText(ready).first()).toBeVisible();
	for (const colorScheme of schemes) {
		await page.emulateMedia({ colorScheme });
		const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
		// Only colours differ in the dark.
		const { violations } = await (
			colorScheme === 'dark' ? axe.withRules(['color-contrast', 'link-in-text-block']) : axe
		).analyze();
		expect(
			violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
			`${page.url()} in ${colorScheme}`
		).toEqual([]);
	}
	expect(
		await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
		`${page.url()} scrolls sideways`
	).toBeLessThanOrEqual(0);
}
