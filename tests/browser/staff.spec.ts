import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, INSTALLED, test } from '../support/browser';
import { SAMPLE } from '../support/files';
import { PASSWORD } from '../support/files';

const csv = (name: string, text: string) => ({
	name,
	mimeType: 'text/csv',
	buffer: Buffer.from(text)
});

test.describe(() => {
	test.use({ empty: true });

	test('an empty district moves in from its files, hires one more through the forms, and pays them', async ({
		visit,
		server
	}) => {
		const officer = await visit();
		await officer.page.goto(server.setupLink);
		await officer.fill({
			'District name': 'Test ISD',
			'Your name': 'First Officer',
			'E-mail address': 'first@test.example',
			Password: PASSWORD,
			'Password again': PASSWORD
		});
		await officer.press('Set up and sign in');
		await officer.follow('Import files');
		await officer.page
			.getByLabel('Choose files')
			.setInputFiles(readdirSync(join(SAMPLE, 'setup')).map((name) => join(SAMPLE, 'setup', name)));
		await officer.sees('14 to add, 0 to change');
		await officer.press('Import 13 files');
		await officer.sees('Imported 13 files');

		await officer.open('Employees');
		await officer.sees('14 people');
		await officer.press('Hire');
		await officer.fill({
			'Last Name': 'Quiñones',
			'First Name': 'Rae',
			Frequency: 'Monthly',
			'Pay Campus': '001 High School',
			FICA: 'M Medicare only',
			'TRS Status': '1 Member'
		});
		await officer.confirm('Save, then add a job');
		await officer.press('Add a job');
		await officer.fill({
			'Job Code': 'TCHR Teacher',
			'Pay Type': '1 Exempt',
			'Contract Total': '$48,000',
			'Annual Payments': '12',
			'Contract Days': '187',
			'Account Code': '199116119000'
		});
		await officer.confirm('Save');
		await officer.press('Change the distribution');
		await officer.fill({ Percent: '75' });
		await officer.press('Save');
		await officer.sees('add up to 75.00%');
		await officer.press('Add an account');
		await officer.fill({ 'Account Code': '211116119', Percent: '25' });
		await officer.confirm('Save');

		await officer.tab('Deductions');
		await officer.press('Add deduction');
		await officer.fill({
			'Deduction Code': '020 403(b) annuity',
			'Net Amount': '100',
			'Cafe 125': true
		});
		await officer.press('Save');
		await officer.sees('type AN cannot be Cafe 125');
		await officer.fill({ 'Cafe 125': false });
		await officer.confirm('Save');
		await officer.upToDate();
		await officer.tab('Pay Info');
		await officer.press('Change W-4');
		await officer.fill({ 'W-4 Status': 'Married filing jointly' });
		await officer.confirm('Save');
		await officer.press('Change Direct deposit');
		await officer.fill({ 'Routing Number': '119990027', 'Bank Account': '0001234567' });
		await officer.confirm('Save');
		await officer.sees('****4567');

		await officer.calculate('Oct 23, 2026');
		await officer.post();
		// 4,000 − TRS 330 and 26 − Medicare 58 − annuity 100 − tax on 3,570 (88.67).
		await expect(officer.card('Checks').getByRole('row', { name: /Quiñones/ })).toContainText(
			/900000\d\d\s*4,000.00\s*146.67\s*356.00\s*100.00\s*3,397.33/
		);
	});
});

test('offline on two devices, different fields merge and the same field comes back', async ({
	as
}) => {
	const [first, second] = [await as('hr', INSTALLED), await as('hr2', INSTALLED)];
	for (const [person, city, other] of [
		[first, 'Austin', { Phone: '555-0100' }],
		[second, 'Waco', { 'Middle Name': 'Luz' }]
	] as const) {
		await person.goOffline();
		await person.page.goto('/employees');
		await person.fill({ 'Search employees': 'PENA' });
		await person.follow('Peña, Élida');
		await person.press('Change Name and contact');
		await person.fill(other);
		await person.confirm('Save');
		await person.press('Change Address');
		await person.fill({ City: city });
		await person.confirm('Save');
		await person.page.reload();
		await expect(person.card(/^Address/)).toContainText(city);
		await person.sees('Saved on this device');
	}
	await first.goOnline();
	await second.goOnline();
	for (const person of [first, second]) {
		await expect(person.card('Name and contact')).toContainText(/Luz[^]*555-0100/);
		await expect(person.card(/^Address/)).toContainText('Austin');
	}
	await second.follow('See why');
	await expect(second.row('City')).toHaveText(/Waco\s*Austin/);
	await second.press('Use what was typed');
	await expect(first.card(/^Address/)).toContainText('Waco');
	await first.tab('Changes');
	await expect(first.row('City from Austin to Waco')).toContainText('Test hr2');
});

test("a deduction's change is carried into next year, a mass update is undone, and a document is attached", async ({
	as
}) => {
	const hr = await as('hr');
	await hr.page.goto('/employees/000106?tab=deductions');
	await hr.press("Next year's deduction 011");
	await hr.fill({ 'Start Date': '09012099', 'Emplr Contrib': '5' });
	await hr.confirm('Save');
	await hr.press('Change deduction 011');
	await hr.fill({
		'Net Amount': '26',
		'Carry this change into the row that starts Sep 1, 2099': true
	});
	await hr.confirm('Save');
	await expect(hr.row('Sep 1, 2099')).toContainText(/26.00\s*5.00/);

	await hr.tab('Documents');
	await hr.page
		.getByLabel('Attach', { exact: true })
		.setInputFiles(csv('note.html', '<p>Signed</p>'));
	const [download] = await Promise.all([
		hr.page.waitForEvent('download'),
		hr.press('Download note.html')
	]);
	expect(readFileSync(await download.path(), 'utf8')).toBe('<p>Signed</p>');

	await hr.open('Employees');
	await hr.follow('Mass Update');
	await hr.fill({
		'Pay Status': 'A Active',
		'If Deduction Code': '010 TRS ActiveCare',
		'Emplr Contrib To': '250'
	});
	await hr.press('Preview');
	await expect(hr.row('Garza, Alma')).toContainText('225.00 → 250.00');
	await hr.confirm('Update 4 employees');
	await hr.press('Undo');
	await hr.confirm('Undo it');
	await hr.sees('Undone');
});

test('tables are kept on screen, a year is generated, and a strange file is matched', async ({
	as
}) => {
	const office = await as('payroll');
	await office.open('Tables');
	await office.press('Generate a year');
	await office.fill({
		Frequency: 'Biweekly',
		'First period begins': '12052026',
		'First pay date': '12252026'
	});
	await office.sees('Banks are closed Dec 25, 2026');
	await office.confirm('Add these pay dates');
	await expect(office.row('Biweekly')).toHaveCount(26);

	await office.tab('Deduction codes');
	await office.press('Change deduction code 011');
	await office.fill({ Vendor: 'Example Dental', 'Pay By': 'Wire' });
	await office.confirm('Save');
	await expect(office.row('Example Dental')).toContainText(/2153.00[^]*Wire\s*14 HEALTH/);
	await office.press('Change deduction code 011');
	await office.press('Delete');
	await office.press('Delete');
	await office.sees('Retire it instead');
	await office.press('Go back');

	await office.open('Import');
	await office.page
		.getByLabel('Choose files')
		.setInputFiles(csv('vendor.csv', 'Staff,Plan,Premium\n106,11,26.00'));
	await office.sees('do not say what kind');
	await office.fill({ 'Kind of file': 'Deductions' });
	await office.fill({ Staff: 'Emp Nbr (needed)' });
	await office.sees('needs the column Deduction Code');
	await office.fill({ Plan: 'Deduction Code (needed)' });
	await office.sees('Ready');
	await office.fill({ Premium: 'Net Amount' });
	await office.sees('24.42 → 26.00');
	await office.press('Import 1 file');
	await office.sees('Imported 1 file: 0 additions, 1 change');
});
