import { readFileSync } from 'node:fs';
import { accessible } from '../support/axe';
import { expect, INSTALLED, test } from '../support/browser';
import { mailServer } from '../support/smtp';

test('a report is previewed and downloaded, and statements are e-mailed', async ({
	as,
	server
}) => {
	const smtp = await mailServer({ 'e000101@pecanflat.example': 550 });
	await server.paydate.run('run', '2026-10-23', '--post');
	const [admin, office] = [await as('admin'), await as('payroll')];
	await office.open('Reports');
	await office.fill({ Report: 'Check register' });
	await expect(office.card('Check register')).toBeVisible();
	await office.fill({ 'Sort By': 'C Pay campus', 'Pay Campuses': '101' });
	await office.page.reload();
	await office.press('Preview');
	await accessible(office, '101 Elementary 1');
	await expect(office.row('Garza')).toHaveCount(0);
	const download = office.page.waitForEvent('download');
	await office.press('PDF');
	expect(readFileSync(await (await download).path(), 'latin1')).toMatch(/^%PDF[^]*%%EOF\n$/);

	await office.fill({ Report: 'Wage and earning statements' });
	await office.sees('No e-mail server has been set up');
	await admin.open('E-mail');
	await admin.press('Set it up');
	await admin.fill({
		'SMTP Server': '127.0.0.1',
		Port: smtp.port,
		Security: 'None',
		'From Address': 'payroll@test.example'
	});
	await admin.confirm('Save');
	await admin.press('Send me a test message');
	await accessible(admin, 'took a test message');

	await office.page.reload();
	await office.fill({ Employees: '101, 102' });
	await office.press('E-mail these statements');
	await office.confirm('Send');
	await office.sees('1 failed');
	await office.sees('1 sent');
	expect(smtp.inbox.map(({ recipients }) => recipients[0])).toEqual([
		'admin@test.example',
		'e000102@pecanflat.example'
	]);
	await smtp.close();
});

test('M11: no day moves between time zones, on screen, in print offline or in a file', async ({
	as,
	server
}) => {
	for (const timezoneId of ['Pacific/Auckland', 'America/Chicago', 'UTC']) {
		const clerk = await as('clerk', { ...INSTALLED, timezoneId });
		await clerk.open('Transmittals');
		await clerk.enter('Reg Hours', {
			Employee: 'Schneider',
			Hours: '8',
			'Date worked': '10/1/2026',
			Reason: timezoneId
		});
		await clerk.upToDate();
		await clerk.goOffline();
		await clerk.follow('Report');
		await accessible(clerk, "Principal's signature");
		await expect(clerk.row(timezoneId)).toContainText('Oct 1, 2026');
		await clerk.sees('Oct 23, 2026 monthly payroll · Work from Oct 1, 2026 to Oct 31, 2026');

		server.paydate.env.TZ = timezoneId;
		expect(await server.paydate.run('report', 'transmittal-report')).toMatch(
			new RegExp(`,2026-10-01,.*,${timezoneId}\\n`)
		);
	}
	await server.paydate.run('run', '2026-10-23', '--post');
	for (const TZ of ['Pacific/Auckland', 'America/Chicago']) {
		server.paydate.env.TZ = TZ;
		expect(
			(await server.paydate.run('export', 'ach', '2026-10-23', '--again', '--reason', TZ))
				.split('\n')[1]
				.slice(69, 75)
		).toBe('261023');
	}
});
