#!/usr/bin/env node
import { main } from "../dist/command.js";

main(process.argv);
