import { chatContract } from "../chat/contract.js";
import { startSlack } from "./stand-in.js";

chatContract(startSlack);
