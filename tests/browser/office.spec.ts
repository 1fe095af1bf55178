import { readFileSync } from 'node:fs';
import { expect, test } from '../support/browser';
import { sampleText } from '../support/files';

test('a failure is held out, the run is cancelled and posted, and what was not paid moves on', async ({
	as
}) => {
	const office = await as('payroll');
	await office.open('Transmittals');
	await office.enter('Abs Ded', { Employee: 'rourke', Amount: '-9000' });
	await office.enter('Reg Hours', { Employee: 'reyes', Hours: '20' });
	await office.upToDate();
	await office.calculate('Oct 23, 2026');
	await expect(office.page.getByRole('button', { name: 'Post', exact: true })).toBeDisabled();
	await office.press("Hold out O'Rourke, Frank");
	await office.sees('0 failures');

	await office.press('Cancel run');
	await office.confirm('Cancel the run');
	await expect(
		office.page.getByRole('button', { name: "Pay O'Rourke, Frank after all" })
	).toBeVisible();
	await office.press('Calculate');
	await office.post();
	await office.press('Take on the next pay date');
	await office.sees('Addl Ded on Nov 20, 2026');

	await office.open('Home');
	await office.follow(/Not paid 1/);
	await expect(office.card("O'Rourke")).toContainText('held out of this run');
	await office.press('Move to Nov 20, 2026 monthly');
	await office.sees('Nothing is waiting');
});

test('a supplemental run is compared, searched and downloaded', async ({ as, server }) => {
	for (const payDate of ['2026-10-23', '2026-11-20']) {
		await server.paydate.run('import', `transmittals/${payDate}.csv`);
		await server.paydate.run('run', payDate, '--post');
	}
	await server.paydate.run('import', 'transmittals/2026-11-30.csv');
	const office = await as('payroll');
	await office.open('Payroll');
	await office.follow('Nov 20, 2026');
	await expect(
		office.card('Totals against the last run').getByRole('row', { name: /^Gross/ })
	).toHaveText(/70,566.19\s*72,449.51\s*−1,883.32/);
	await expect(office.card('Cost by fund').getByRole('listitem')).toHaveCount(3);

	await office.open('Payroll');
	await office.follow('Nov 30, 2026');
	await office.page.getByLabel('Flat rate').check();
	await office.press('Calculate');
	await office.fill({ 'Search checks': 'pena' });
	await expect(office.card('Checks').getByRole('row')).toHaveCount(2);
	const [download] = await Promise.all([
		office.page.waitForEvent('download'),
		office.press('Earnings register')
	]);
	expect(download.suggestedFilename()).toBe('earnings-register-2026-11-30-draft.csv');
	expect(readFileSync(await download.path(), 'utf8')).toBe(
		`\ufeff${sampleText('expected/2026-11-30.csv')}`
	);
});

test('what-if shows a changed W-4 beside the present check, and a contract is re-priced from a preview', async ({
	as
}) => {
	const office = await as('payroll');
	await office.open('Employees');
	await office.follow("O'Rourke, Frank");
	await office.follow('What if');
	await office.fill({ 'Step 4(c), extra each check': '50' });
	await expect(office.row('Net pay')).toContainText('−50.00');
	await office.fill({ 'Add a stipend': 'CO Coaching', 'CO Coaching': '100' });
	await expect(office.row('Stipend, Coaching')).toHaveText(/0.00\s*100.00\s*\+100.00/);

	await office.follow("O'Rourke, Frank");
	await office.tab('Jobs');
	await office.press('Change job AIDE');
	await office.fill({ 'Start Date': '08102026', 'End Date': '01152027' });
	await office.confirm('Save');
	await office.press('Preview re-pricing');
	await office.sees('There are 115 weekdays');
	await office.fill({ 'Days worked': '100', 'Payments left': '2', Reason: 'Ends early' });
	await expect(office.dialog).toContainText(/14,695.19[^]*2,290.00[^]*12,405.19[^]*6,202.60/);
	await office.confirm('Confirm');
	await expect(office.card('Instructional aide')).toContainText(/Contract Balance\s*12,405.19/);
});

test('a new year of rates is refused until its brackets join up', async ({ as }) => {
	const office = await as('payroll');
	await office.open('Rates');
	await office.press('Enter 2028');
	const cell = 'Single, standard, row 3, Tax';
	await office.fill({ 'Social Security wage base': '200,000', [cell]: '1,820.00' });
	await office.press('Save 2028');
	await expect(office.page.getByLabel(cell)).toHaveAccessibleDescription(
		/The row above reaches 1,280.00/
	);
	await office.fill({ [cell]: '1,280.00' });
	await office.press('Save 2028');
	await office.sees('Entered by the district');
	await expect(office.card('Limits')).toContainText('200,000.00');

	await office.tab('TRS');
	await office.press('Enter new rates');
	await office.fill({ 'For pay dates from': '09012027', 'Member deposit %': '9' });
	await office.confirm('Save');
	await expect(office.row('Member deposit')).toHaveText(/8.25%\s*9%/);
});
