#!/usr/bin/env node
// The `riffler` executable.
import { launch } from './start/launch.ts';

launch('program');
