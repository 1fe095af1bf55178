import { createTRPCClient, httpLink, isTRPCClientError, type TRPCClient } from '@trpc/client';
import type { inferRouterOutputs } from '@trpc/server';
import type { AppRouter } from '$server/http/router';

export type Api = TRPCClient<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

export function createApi(send: typeof fetch = (...request) => fetch(...request)): Api {
	// A Wi-Fi portal redirects, and its page must never be taken for the server's answer.
	return createTRPCClient<AppRouter>({
		links: [
			httpLink({
				url: '/api/trpc',
				fetch: (url, init) => send(url, { ...init, redirect: 'error' })
			})
		]
	});
}

export type Trouble = 'offline' | 'signedOut' | 'refused';

/** `offline` is anything short of an answer from Paydate's own server. */
export function troubleOf(error: unknown): Trouble {
	if (!isTRPCClientError<AppRouter>(error)) return 'refused';
	if (!error.data?.code) return 'offline';
	return error.data.code === 'UNAUTHORIZED' ? 'signedOut' : 'refused';
}

export const isForbidden = (error: unknown): boolean =>
	isTRPCClientError<AppRouter>(error) && error.data?.code === 'FORBIDDEN';

export const UNREACHABLE = 'The server cannot be reached. Check the connection, then try again.';

export function messageOf(error: unknown): string {
	if (troubleOf(error) === 'offline') return UNREACHABLE;
	return error instanceof Error ? error.message : String(error);
}

const AUTH_MESSAGES: Record<string, string> = {
	INVALID_EMAIL_OR_PASSWORD: 'That e-mail address and password do not match.',

	INVALID_PASSWORD: 'That is not your present password.'
};

export async function callAuth(
	route: 'sign-in/email' | 'sign-out' | 'change-password' | 'provider',
	body: object = {}
): Promise<{ url?: string }> {
	const request: RequestInit = {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify(body),
		redirect: 'error'
	};
	let response: Response;
	let answer: { code?: string; message?: string; url?: string };
	try {
		response = await fetch(`/api/auth/${route}`, request);
		answer = await response.json();
	} catch {
		throw new Error(UNREACHABLE);
	}

	if (!response.ok)
		throw new Error(AUTH_MESSAGES[answer.code ?? ''] ?? answer.message ?? UNREACHABLE);
	return answer;
}
