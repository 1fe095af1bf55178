import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';

/** A real mail server on loopback. `answers` gives the code that it refuses an address with. */
export async function mailServer(answers: Record<string, number> = {}) {
	const inbox: (Email & { recipients: string[] })[] = [];
	const server = new SMTPServer({
		authOptional: true,
		disabledCommands: ['STARTTLS'],
		disableReverseLookup: true,
		onRcptTo: ({ address }, _session, done) =>
			done(
				answers[address]
					? Object.assign(new Error('Not now, or not ever'), { responseCode: answers[address] })
					: undefined
			),
		async onData(stream, { envelope }, done) {
			inbox.push({
				...(await PostalMime.parse(await buffer(stream))),
				recipients: envelope.rcptTo.map(({ address }) => address)
			});
			done();
		}
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return {
		inbox,
		port: String(server.server.address().port),
		close: () => new Promise((resolve) => server.close(resolve))
	};
}
