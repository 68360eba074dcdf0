#!/usr/bin/env node
// The `riffler-abc` executable.
import { launch } from './start/launch.ts';

launch('abc');
