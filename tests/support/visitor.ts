import { PASSWORD } from './files';

/** The procedures that have turned out to be queries. */
const QUERIES = new Set<string>();

/** Someone who speaks HTTP to a server, and keeps its cookies. */
export class Visitor {
	id: string | undefined;
	readonly cookies = new Map<string, string>();

	constructor(
		public url: string,
		private readonly headers = {}
	) {}

	async send(path: string, request: RequestInit = {}) {
		const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
		const response = await fetch(new URL(path, `${this.url}/api/`), {
			redirect: 'manual',
			...request,
			headers: { cookie, ...this.headers, ...request.headers }
		});
		for (const set of response.headers.getSetCookie()) {
			const [, name, value] = /^(.*?)=([^;]*)/.exec(set)!;
			this.cookies.set(name, value);
		}
		return { status: response.status, headers: response.headers, text: await response.text() };
	}

	post(path: string, body: unknown = {}, headers = {}) {
		return this.send(path, {
			method: 'POST',
			body: JSON.stringify(body),
			headers: { 'content-type': 'application/json', origin: this.url, ...headers }
		});
	}

	signIn(email = 'user@test.example', password = PASSWORD) {
		return this.post('auth/sign-in/email', { email, password });
	}

	/** A procedure, whether it is a mutation or a query. */
	async try(procedure: string, input?: object) {
		if (!QUERIES.has(procedure)) {
			const answer = await this.post(`trpc/${procedure}`, input);
			if (answer.status !== 405) return answer;
			QUERIES.add(procedure);
		}
		return this.send(`trpc/${procedure}?input=${encodeURIComponent(JSON.stringify(input ?? {}))}`);
	}

	/** Gives its result, and throws its refusal. */
	async call(procedure: string, input?: object) {
		const { result, error } = JSON.parse((await this.try(procedure, input)).text);
		if (error) throw new Error(error.message);
		return result.data;
	}

	async isIn() {
		return (await this.try('sync.profile')).status === 200;
	}
}
