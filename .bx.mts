import {loadProblem} from "/tmp/wt/bound/src/node/host/load-problem.js";
import {Strengths} from "/tmp/wt/bound/src/search/space/strengths.js";
import {lumpedLoads,loadingOn} from "/tmp/wt/bound/src/search/bound/loading.js";
import {groundStructureOf} from "/tmp/wt/bound/src/search/bound/ground-structure.js";
import {leastTieWork} from "/tmp/wt/bound/src/search/bound/member-adding.js";
import fs from "fs";
let tot=0;
for (const f of process.argv.slice(2)) { const p=loadProblem(f); const c0=process.cpuUsage();
const d=new Strengths(p).tieRoom(0); const l=lumpedLoads(p,d); const K=Math.min(p.combinations.length,+(process.env.K??2));
const g=groundStructureOf(p,l.places,d,+(process.env.N??200)/K); const c1=process.cpuUsage(c0);
const r=await leastTieWork(g,[...Array(K).keys()].map(k=>loadingOn(p,g.nodes,l,k)));
const c=process.cpuUsage(c0); tot+=c.user; let w=""; try{const R=JSON.parse(fs.readFileSync(f.replace(/\/w\/(.*)\.json/,"/w/out/$1/result.json"),"utf8")); w=R.candidates[0].steel.tieWork.toFixed(0)+" "+Math.min(...R.candidates.map(c=>c.steel.tieWork)).toFixed(0)}catch{}
console.log(f.split("/").pop(),K+"/"+p.combinations.length,g.nodes.length,g.spacing|0,r?.tieWork.toFixed(1),r?.balanced,r?.converged,"|",w,"| ms",c1.user/1000|0,c.user/1000|0)}
console.log(tot/1000|0)
