import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { keysOf } from '$lib/domain/collections';
import { REPORT_FORMATS, REPORTS } from '$lib/domain/reports';
import { email } from '$lib/domain/typed';

import type { Store } from '../db/open';
import { mailStatements, readMailings } from '../mail/mailings';
import { readSmtp, saveSmtp, sendTestMessage } from '../mail/smtp';
import { Refusal } from '../refusal';
import { makeReport, previewReport, type ReportFile } from '../reports';
import { makeWageFile } from '../reports/efw2';
import { cells } from './inputs';
import { requireSignedIn, signedIn, type RequestContext } from './trpc';

const request = z.object({ name: z.enum(keysOf(REPORTS)), parameters: cells });
const download = request.extend({ format: z.enum(keysOf(REPORT_FORMATS)) });

export const reports = {
	preview: signedIn
		.input(request.extend({ page: z.int().min(0) }))
		.mutation(({ ctx, input }) => previewReport(ctx, input.name, input.parameters, input.page)),
	wageFile: signedIn
		.input(z.object({ year: z.int().min(2000).max(2099) }))
		.mutation(({ ctx, input }) => makeWageFile(ctx, input.year))
};

export const mail = {
	settings: signedIn.query(({ ctx }) => readSmtp(ctx)),
	saveSettings: signedIn.input(cells).mutation(({ ctx, input }) => saveSmtp(ctx, input)),
	test: signedIn
		.input(z.object({ to: email }))
		.mutation(({ ctx, input }) => sendTestMessage(ctx, input.to)),
	statements: signedIn
		.input(z.object({ parameters: cells, letter: cells.optional() }))
		.mutation(({ ctx, input }) => mailStatements(ctx, input.parameters, input.letter)),
	mailings: signedIn.query(({ ctx }) => readMailings(ctx))
};

export async function answerReport(
	{ db, vault }: Pick<Store, 'db' | 'vault'>,
	visitor: RequestContext['visitor'],
	body: unknown
): Promise<Pick<ReportFile, 'content'> & { headers: Record<string, string> }> {
	const actor = requireSignedIn(visitor);
	const { data } = download.safeParse(body);
	if (!data) throw new Refusal("Send a report's name, parameters and format.", 'invalid');
	const { fileName, content } = await makeReport(
		{ db, vault, actor },
		data.name,
		data.parameters,
		data.format
	);
	return {
		content,
		headers: {
			'content-type': 'application/octet-stream',
			'content-disposition': `attachment; filename="${fileName}"`
		}
	};
}

/** Outside tRPC, so that a large report streams. */
export function addReportDownload(api: FastifyInstance, store: Store): void {
	api.post('/reports', async ({ visitor, body }, reply) => {
		const { headers, content } = await answerReport(store, visitor, body);
		return reply.headers(headers).send(Readable.from(content, { objectMode: false }));
	});
}
