#!/usr/bin/env node
import { makeReady } from '../scripts/ready.js';

makeReady();
process.setSourceMapsEnabled(true);
await import('../dist/server/main.js');
