import { OAuth2Server } from 'oauth2-mock-server';

/** An OpenID Connect provider on loopback. It signs in whoever `claims` then names. */
export async function accountProvider() {
	const server = new OAuth2Server();
	await server.issuer.keys.generate('RS256');
	await server.start(0, '127.0.0.1');
	const provider = {
		issuer: (server.issuer.url = `http://127.0.0.1:${server.address().port}`),
		claims: {},
		service: server.service,
		stop: () => server.stop()
	};
	server.service.on('beforeTokenSigning', (token) => Object.assign(token.payload, provider.claims));
	return provider;
}
