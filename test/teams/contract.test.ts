import { chatContract } from "../chat/contract.js";
import { startTeams } from "./stand-in.js";

chatContract(startTeams);
