import { chatContract } from "../chat/contract.js";
import { startMattermost } from "./stand-in.js";

chatContract(startMattermost);
