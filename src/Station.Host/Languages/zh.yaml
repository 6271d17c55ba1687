# Simplified Chinese for every sentence that the pages show. Case does not matter in the English.
# A hole such as {serial} keeps a figure or a name. One with a capital, such as {Cause}, is translated in its turn.

# Joints between clauses
"{First}. {Second}": "{First}。{Second}"
"{First}; {Second}": "{First}；{Second}"
"{First}: {Second}": "{First}：{Second}"
"{Sentence}.": "{Sentence}。"

# Outcomes, and what to do
"pass": 合格
"fail": 不合格
"error": 工位故障
"aborted": 已中止
"Every limit is met": 全部指标合格
"Every limit is met, one only just": 全部指标合格，有一项接近限值
"Reject the unit": 请放入不合格品区
"Station problem. {Advice}": "产品未判定。{Advice}"
"Scan the unit again": 请重新扫码
"Set the unit aside for an engineer": 请将产品单独放置，交工程师处理
"Take the units out, and scan one at a time": 请取出产品，每次只扫一件
"Release the emergency stop, then scan the unit again": 请松开急停按钮，再重新扫码
"Scan the unit again, and keep the guard shut": 请重新扫码，并保持防护罩关闭
"Seat the unit firmly, then scan it again": 请将产品插紧，再重新扫码
"Scan the unit again, and leave it in its socket": 请重新扫码，测试中不要取出产品
"Call an engineer. Do not reject the unit": 请呼叫工程师，不要按不合格品处理
"Scan the unit again. If this repeats, call an engineer": 请重新扫码；如再次出现，请呼叫工程师

# Every page
"Test": 测试
"Yield": 良率
"Measurements": 测量项
"Units": 产品数
"Unit records": 测试记录
"Bench": 测试台
"Gauge R&R": 量具 R&R
"Reports": 报表
"Simulated": 仿真
"Stop": 停止
"The station has been told to stop": 已发出停止指令
"The stop did not reach the station. Press the emergency stop.": 停止指令未送达，请按急停按钮。
"No connection to the station": 与工位的连接已断开
"Trust no verdict until this page is back. In danger, press the emergency stop.": 页面恢复前，任何判定结果均不可信。如有危险，请按急停按钮。
"Log in": 登录
"Log out": 退出
"Log in again": 请重新登录
"Name": 用户名
"Password": 密码
"The name or the password is wrong": 用户名或密码错误
"Too many attempts. Wait a minute.": 尝试次数过多，请一分钟后再试。
"That page needs an engineer's login": 该页面需要工程师账号
"Stop works without a login: press Esc, or the red button.": 停止无需登录：按 Esc 键或红色按钮。
"There is no account yet. Make the first on the station's computer with {command}": "尚无账号。请在工位电脑上运行以下命令创建第一个账号：{command}"
"Print": 打印

# The operator page
"Scan a unit": 扫描产品条码
"Scan the next unit": 请扫描下一件产品
"Please wait": 请稍候
"This shift": 本班
"Work order": 工单
"No work order": 清除工单
"Add its code": 生成条码
"Command card": 指令条码卡
"A simulated unit": 仿真产品
"Bank {name}": "{name} 组"
"Socket {number}": "{number} 号测试座"
"HIGH VOLTAGE. Keep the guard shut.": 高压危险！请勿打开防护罩。
"Production is stopped": 生产已暂停
"Verify now": 开始点检
"Done": 完成
"Which defect?": 是哪种缺陷？
"It is OK after all": 改判为 OK
"Empty": 空
"Out of use": 已停用
"Making safe": 正在断电放电
"Recording": 正在保存记录
"Measuring": 正在测量
"Waiting for you": 等待操作
"Waiting for an instrument": 等待仪器
"{serial} was not tested: {Reason}": "{serial} 未测试：{Reason}"
"{count} waiting, oldest {age} s, {parked} parked": "待上传 {count} 条（最久 {age} 秒），被拒 {parked} 条"
"(not answering)": （无响应）

# Prompts
"Put {serial} into socket {number}": "请将 {serial} 放入 {number} 号测试座"
"Take {serial} out of socket {number}": "请从 {number} 号测试座取出 {serial}"
"Take {serial} out of socket {number} and reject it": "请从 {number} 号测试座取出 {serial}，放入不合格品区"
"Take the unit out of socket {number}: it has not passed": "请从 {number} 号测试座取出产品：该产品未通过测试"
"Shut the guard of bank {name} and press start": "请关上 {name} 组防护罩并按启动按钮"
"Is the unit clean, whole and correctly marked?": 产品是否清洁、完好、标志正确？
"Is the unit clean and undamaged, with its parts tight and its markings legible?": 产品是否清洁无损伤、零件紧固、标志清晰？
"Move the probe slowly all round the unit, touching it, then put it back in its cradle ({frequency})": "请将探头紧贴产品缓慢移动一周，然后放回支架（{frequency}）"
"Put the clamp round the cable of {port}, slide it slowly along the whole cable, then put it back on its rest ({frequency})": "请将吸收钳套在 {port} 端口的电缆上，沿整根电缆缓慢移动，然后放回支架（{frequency}）"
"With the receiving antenna {Polarisation}, turn the unit slowly in all planes ({frequency})": "请将接收天线置于{Polarisation}，并在各平面内缓慢转动产品（{frequency}）"
"Put the transmitting antenna in the unit's place, {Polarisation}": "请将发射天线放到产品的位置，置于{Polarisation}"
"Take the transmitting antenna away and put the unit back": 请移走发射天线，放回产品
"vertical": 垂直极化
"horizontal": 水平极化
"Take everything out of bank {name}": "请清空 {name} 组所有测试座"
"take the thru off": 请取下直通件
"join connectors {first} and {second} with the THRU": "请用直通件连接 {first} 号和 {second} 号接头"
"put the {Standard} on connector {number}": "请将{Standard}接到 {number} 号接头"
"put the {Standard} on connector {number}, {More}": "请将{Standard}接到 {number} 号接头，{More}"
"the {Standard} on connector {number}": "{Standard}接到 {number} 号接头"
"the {Standard} on connector {number}, {More}": "{Standard}接到 {number} 号接头，{More}"
"open": 开路器
"short": 短路器
"load": 匹配负载
"Trial {trial} of {trials}: it is the turn of {name}": "第 {trial}/{trials} 轮：请 {name} 操作"

# Defect codes
"not good": 不良
"dirt": 脏污
"dent": 凹痕
"scratch": 划伤
"crack": 裂缝
"burr": 毛刺
"deformation": 变形
"coating": 镀层不良
"rust": 锈蚀
"potting": 灌注物外溢
"loose-part": 零件松动
"marking": 标志不良

# Steps, measurements and failures
"Appearance": 外观
"Withstand": 耐压
"Shielding": 屏蔽衰减
"Insertion loss": 插入损耗
"Isolation": 相互隔离
"Return loss": 反射损耗
"Flatness": 平坦度
"Balance": 平衡度
"Screening": 屏蔽效果
"Flatness {ports}": "平坦度 {ports}"
"Balance {ports}": "平衡度 {ports}"
"Screening {port}": "屏蔽效果 {port}"
"Outside a step": 测试步骤之外
"Shielding {ports}": "屏蔽衰减 {ports}"
"Insertion loss {ports}": "插入损耗 {ports}"
"Isolation {ports}": "相互隔离 {ports}"
"Return loss {ports}": "反射损耗 {ports}"
"Leakage {port}": "漏电流 {port}"
"Breakdown {port}": "击穿 {port}"
"Flashover {port}": "飞弧 {port}"
"Margin of {What}": "{What} 的余量"
"arcs": 次
"{What}: {value} at {frequency}, limit {Limit}": "{What}：{frequency} 处为 {value}，限值 {Limit}"
"{What}: {Value}, limit {Limit}": "{What}：{Value}，限值 {Limit}"
"{figure} arcs": "{figure} 次"
"{Figure} or more": "≥ {Figure}"
"{Figure} or less": "≤ {Figure}"
"{low} to {high} dB": "{low}～{high} dB"
"{Limit} with a guard band of {figure}": "{Limit}（保护带 {figure}）"
"an arc at {volts} V in the ramp": "升压至 {volts} V 时出现电弧"
"an arc after {seconds} s at {volts} V": "在 {volts} V 下保持 {seconds} 秒后出现电弧"
"{What}: leakage jumped to {current} at {volts} V in the ramp, limit {Limit}": "{What}：升压至 {volts} V 时漏电流突增至 {current}，限值 {Limit}"
"{What}: leakage jumped to {current} after {seconds} s at {volts} V, limit {Limit}": "{What}：在 {volts} V 下保持 {seconds} 秒后漏电流突增至 {current}，限值 {Limit}"
"{What}: tripped with {current} at {volts} V in the ramp, limit {Limit}": "{What}：升压至 {volts} V 时达到 {current} 而跳闸，限值 {Limit}"
"{What}: tripped with {current} after {seconds} s at {volts} V, limit {Limit}": "{What}：在 {volts} V 下保持 {seconds} 秒后达到 {current} 而跳闸，限值 {Limit}"

# Refused scans
"The code is empty": 条码为空
"The {Field} is longer than {count} characters": "{Field}超过 {count} 个字符"
"The {Field} holds control characters": "{Field}含有控制字符"
"The {Field} must be one of {choices}": "{Field}必须是以下之一：{choices}"
"code": 条码
"answer": 回答
"defect": 缺陷代码
"No plan accepts the serial {Serial}": "没有适用于序列号 {Serial} 的测试方案"
"The serial {serial} fits several plans: {plans}": "序列号 {serial} 同时符合多个测试方案：{plans}"
"The scan holds two serials, {first} and {second}. Scan one unit at a time.": "扫到了两个序列号：{first} 和 {second}。请每次只扫一件。"
"The label has no serial field ({field})": "标签中没有序列号字段（{field}）"
"If the label shows one, set the scanner to send the GS separator.": 如标签上印有序列号，请将扫码枪设为输出 GS 分隔符。
"The label's serial runs on. Set the scanner to send the GS separator.": 标签中的序列号过长。请将扫码枪设为输出 GS 分隔符。
"The label's product number has a wrong check digit. Scan it again.": 标签中产品代码的校验位错误，请重新扫码。
"The label is cut short. Scan it again.": 标签内容不完整，请重新扫码。
"The label has several serials. Scan the unit's own.": 标签中有多个序列号，请扫描产品本身的条码。
"A command code is no part of a serial. Scan one code at a time.": 序列号中混入了指令条码，请每次只扫一个条码。
"Choose one of the defects shown": 请从显示的缺陷中选择
"NOT TAKEN": 未受理
"No question is open": 当前没有待回答的问题
"No socket is free": 没有空闲的测试座
"{serial} is already under test": "{serial} 正在测试中"
"Load {serial} before scanning another unit": "请先放入 {serial}，再扫描下一件"
"{serial} is held until an engineer releases it": "{serial} 已被锁定，须由工程师放行"
"{serial} is held until an engineer releases it. {Reason}": "{serial} 已被锁定，须由工程师放行。{Reason}"
"{serial} has used its {count} attempts. An engineer may release it for another.": "{serial} 已用完 {count} 次测试机会，须由工程师放行后再测。"
"{serial} has already passed, on {time}": "{serial} 已于 {time} 测试合格"
"{serial} has never been tested here": "{serial} 从未在本工位测试过"
"A {Procedure} is in progress": "正在进行{Procedure}"
"Units are still under test": 仍有产品在测试中
"The plan {plan} needs {Need}, which bench {bench} does not have": "测试方案 {plan} 需要{Need}，而测试台 {bench} 不具备"
"a network analyser": 网络分析仪
"a near-field probe": 近场探头
"The plan {plan} is for saved files only: use \"station judge\"": "测试方案 {plan} 只能用于已保存的文件，不能在测试台上运行"
"an absorbing clamp": 吸收钳
"antennas for the substitution method": 替代法所用的天线
"a withstand tester": 耐压测试仪
"a generator and a spectrum analyser": 信号源和频谱分析仪
"{count} connectors in a socket": "每个测试座有 {count} 个接头"
"The MES refuses {serial}: {Answer}": "MES 拒绝测试 {serial}：{Answer}"
"The MES cannot be asked about {serial}: {Cause}": "无法向 MES 查询 {serial}：{Cause}"
"The MES could not check this unit": MES 未能校验该产品
"The MES says that {serial} is a {product}, and no plan is set for that product": "MES 显示 {serial} 为 {product}，但该产品没有测试方案"
"The MES says that {serial} is a {product}, but it is no serial of plan {plan}": "MES 显示 {serial} 为 {product}，但序列号不符合测试方案 {plan}"
"no answer in time": 应答超时

# What stops production, and notices
"The bench is not known to be safe": 无法确认测试台处于安全状态
"Keep out of it until the instruments answer.": 仪器恢复响应前请勿触碰。
"it has not been made safe since the program started": 程序启动后尚未完成安全复位
"the bench could not be made safe": 测试台无法安全复位
"A record cannot be written": 无法写入记录
"The calibration of socket {number} {Fault}. Run \"station calibrate\".": "{number} 号测试座的校准{Fault}。请工程师重新校准。"
"is missing": 缺失
"expired on {time}": "已于 {time} 过期"
"was made with other wiring or another kit": 所用接线或校准件与当前不同
"was made with another analyser ({Identity})": "所用分析仪与当前不同（{Identity}）"
"was made for another sweep than the bench and its plans now need ({Sweep})": "所用扫频设置与当前所需不同（{Sweep}）"
"Verification is due. Start it on the operator page, or run \"station verify\".": 点检已到期，请开始点检。
"The last verification failed: {Finding}. Repair the bench, then verify it again.": "上次点检未通过：{Finding}。请修复测试台后重新点检。"
"{serial} must {Expected}, and gave {Found}": "{serial} 应为{Expected}，实际为{Found}"
"{serial} must {Expected}, and gave {Found} ({Reason})": "{serial} 应为{Expected}，实际为{Found}（{Reason}）"
"Socket {number}: {serial}, {What} reads {value}, and its stored value is {stored}": "{number} 号测试座：{serial} 的{What}为 {value}，而存储值为 {stored}"
"Socket {number}: {serial}, {What} has no stored value; run \"station verify --learn\"": "{number} 号测试座：{serial} 的{What}没有存储值；请重新学习标准样件"
"No values are stored for {serial}. Run \"station verify --learn\" once.": "没有 {serial} 的存储值，请先学习标准样件。"
"Bench {name} has no \"verification\" section": "测试台 {name} 未配置点检"
"{count} units have passed since the last good verification: {Serials}": "上次点检合格后已有 {count} 件产品判为合格：{Serials}"
"Socket {number} is stopped after {count} failures or errors in a row. An engineer must check it and clear it.": "{number} 号测试座连续 {count} 次不合格或故障，已停用。须由工程师检查后恢复。"
"{part} has made {count} of its {life} operations. Replace it, then run {command}.": "{part} 已动作 {count} 次（寿命 {life} 次）。请更换后运行 {command}。"
"The last {Job} failed: {Cause}": "上次{Job}失败：{Cause}"
"backup": 备份
"shift report": 班次报表生成
"pruning of traces": 迹线清理
"The disk has under {free} GB left. Production stops when it is full.": "磁盘剩余空间不足 {free} GB，写满后生产将停止。"
"The plans were not reloaded. The old ones hold until a restart: {Cause}": "测试方案未能重新加载，重启前仍使用原方案：{Cause}"
"plan {plan} has lost limits. If that is meant, give it a new revision": "测试方案 {plan} 的限值变少了。如确属有意，请更新版本号"
"A plan has a new band edge, which is interpolated for now. The next start puts a point there, and will need a calibration.": 测试方案新增了频段边界，暂按插值判定。下次启动时将增加该频点，届时需要重新校准。
"update of the dashboards": 看板数据更新
"The wire log ends early": 通信日志提前结束

# Why a test ended without a verdict
"Stopped by the operator": 操作员已停止测试
"The station was shut down": 工位已关闭
"The procedure was stopped": 流程已停止
"Interrupted: the station's program ended during this test": 测试中断：工位程序在测试过程中退出
"a fault in the station's software": 工位软件故障
"nothing was measured": 没有任何测量结果
"{name} was not measured": "未测量 {name}"
"units arrived in sockets {numbers} at once; take them out and scan one at a time": "{numbers} 号测试座同时放入了产品；请取出后每次只扫一件"
"{serial} belongs in socket {right}, not {wrong}": "{serial} 应放入 {right} 号测试座，而不是 {wrong} 号"
"the unit was taken out of socket {number} during its test": "测试过程中产品被从 {number} 号测试座取出"
"socket {number} is empty: the unit was taken out during its test": "{number} 号测试座为空：产品在测试过程中被取出"
"socket {number} is not empty": "{number} 号测试座未清空"
"the guard of bank {name} was opened": "{name} 组防护罩被打开"
"the guard of bank {name} was unlocked while the bench was made safe": "安全复位时 {name} 组防护罩已解锁"
"the contactor of bank {name} is out although its guard is shut; check the emergency stop": "{name} 组防护罩已关闭，但接触器未吸合；请检查急停按钮"
"the contactor of bank {name} stays in with the guard open; it may be welded": "{name} 组防护罩已打开，但接触器未断开，触点可能粘连"

# Withstand
"No high-voltage contact": 高压未接触
"{What}: the unit drew {Current}; the socket is empty or its contact is open": "{What}：产品电流为 {Current}；测试座为空或触点开路"
"{drawn} mA, under {least} mA": "{drawn} mA，低于 {least} mA"
"a high-voltage relay is welded: with every relay released, the tester still sees {current} mA too much": "高压继电器粘连：所有继电器释放后，耐压仪仍多测得 {current} mA"
"the withstand tester did not start: it was never seen running (its last result is {Code})": "耐压仪未启动：未检测到运行状态（上次结果为 {Code}）"
"the withstand tester ran on past its own timer": 耐压仪超过定时仍在运行
"the withstand tester stopped early, with code {Code}": "耐压仪提前停止，代码 {Code}"
"114, cannot test: its interlock is open": 114，联锁断开，无法测试
"the withstand tester stopped early: it reports a pass after {Time}": "耐压仪提前停止：仅 {Time}即报告合格"
"{seconds} s of {dwell} s": "{seconds} 秒（应为 {dwell} 秒）"
"the withstand tester was never seen at full voltage in this cycle": 本次测试中未检测到耐压仪达到满电压
"the withstand tester's voltage was {found} V instead of {wanted} V": "耐压仪电压为 {found} V，应为 {wanted} V"
"the computer stalled, so part of the dwell went unwatched": 计算机卡顿，部分保压时间未被监测
"the unit is held for an engineer": 产品已锁定，待工程师处理
"a flashover cannot be ruled out": 无法排除飞弧
"the test was stopped": 测试已停止
"a flashover in a group of {count} cannot be pinned on one unit, and need not recur": "{count} 件同测时出现飞弧，无法确定是哪一件，且未必重现"
"a flashover came while the station could not prove that this unit was alone on the tester": 出现飞弧，但无法确认当时只有该产品接在耐压仪上
"the current of a group of {count} fell, and no unit is out of contact": "{count} 件同测时电流下降，但未发现接触不良的产品"
"a group of {count} tripped on current, and no unit did so alone": "{count} 件同测时过流跳闸，但单独测试均未跳闸"
"a unit of the group lost its high-voltage contact during the dwell": 保压期间同组有产品高压接触断开
"The withstand tester tripped during this test": 本次测试中耐压仪跳闸
"The end of a withstand cycle could not be read": 无法读取耐压测试的结束状态
"The withstand tester may have tripped while the station's program was down": 工位程序停止期间耐压仪可能已跳闸
"The withstand tester did not reach this unit {count} times in a row": "连续 {count} 次高压未接触到该产品"
"the empty fixture draws {Current}; clean it, and look for a welded relay": "空夹具的电流为 {Current}；请清洁夹具并检查继电器是否粘连"
"{current} mA at {volts} V": "{current} mA（{volts} V）"

# RF
"the path to connectors {pair} of socket {number} is not the one that was calibrated: a matrix relay is stuck, or a cable is loose": "{number} 号测试座 {pair} 号接头的通路与校准时不符：矩阵继电器卡滞或电缆松动"
"two sweeps disagree about one port: the matrix relay to an idle port's load is stuck, or a contact is loose": 同一端口两次扫频结果不一致：空闲端口负载的继电器卡滞或接触不良
"no RF contact with the unit: socket {number} is empty, or its high-voltage relay is welded": "射频未接触到产品：{number} 号测试座为空，或其高压继电器粘连"
"{trace} is not a measurement: it holds NaN, 9.91e37 or only zeros": "{trace} 不是有效测量值：含有 NaN、9.91e37 或全为零"
"stale trace: {trace} repeats the sweep before to the last bit": "迹线未更新：{trace} 与上一次扫频完全相同"
"the value at {frequency} is not a number (NaN, infinity or 9.9e37)": "{frequency} 处的数值无效（NaN、无穷大或 9.9e37）"
"the trace is zero throughout, so it was not measured": 迹线全为零，未实际测量
"{gain} dB of gain at {frequency} in a passive unit; check the calibration": "无源产品在 {frequency} 处出现 {gain} dB 增益；请检查校准"
"the analyser's noise floor, at {floor} dB, does not clear the limit": "分析仪底噪为 {floor} dB，不足以分辨限值"
"the noise floor is too high: at {frequency} probe {probe} resolves {found} dB of shielding, and must resolve {wanted} dB": "底噪过高：探头 {probe} 在 {frequency} 处只能分辨 {found} dB 的屏蔽衰减，要求 {wanted} dB"
"probe {probe} is dead or its path is wrong: at {frequency} it reads the pilot as {found} dB instead of {wanted} dB": "探头 {probe} 失效或通路错误：在 {frequency} 处测得导频为 {found} dB，应为 {wanted} dB"
"too little signal passes through the unit at {frequency} ({loss} dB is lost): the generator is dead, or its path or the unit's contact is poor": "{frequency} 处通过产品的信号过弱（损耗 {loss} dB）：信号源无输出，或通路、产品接触不良"
"the signal does not clear the analyser's noise floor, at {floor} dB": "信号未高出分析仪底噪（{floor} dB）"
"clamp": 吸收钳
"antenna": 接收天线
"the background is too high": 背景电平过高
"the set-up's own radiation is too high": 测试装置自身的辐射过高
"{What}: at {frequency} the {Pickup} resolves {found} dB of screening, and must resolve {wanted} dB": "{What}：{Pickup}在 {frequency} 处只能分辨 {found} dB 的屏蔽效果，要求 {wanted} dB"
"the {Pickup} is dead or out of place, or its path is wrong: at {frequency} it reads the pilot as {found} dB instead of {wanted} dB": "{Pickup}失效、未放好或通路错误：在 {frequency} 处测得导频为 {found} dB，应为 {wanted} dB"
"the transmitting antenna is dead or out of place: at {frequency} it is received {error} dB weaker than the site's loss says": "发射天线失效或未放好：{frequency} 处的接收电平比场地损耗的预期低 {error} dB"
"at {frequency} the reading does not follow the generator, so no power can be substituted": "{frequency} 处读数不随信号源变化，无法进行功率替代"
"its own correction is on, but this bench corrects raw readings": 仪器自身的修正已打开，而本测试台使用原始读数
"correction is not on with {file}; calibrate the analyser and save it again": "{file} 的修正未打开；请校准分析仪并重新保存"
"check the connections and calibrate again": 请检查连接后重新校准
"the readings at connector {number} do not fit an open, a short and a load": "{number} 号接头的读数与开路器、短路器和负载不符"
"no signal passes between connectors {first} and {second}": "{first} 号和 {second} 号接头之间没有信号"
"the idle load of connector {number} reflects too much, or a standard was on the wrong connector": "{number} 号接头的空闲负载反射过大，或校准件接错了接头"

# Instruments
"{name} is not connected yet": "{name} 尚未连接"
"the connection was refused; see that it is switched on and its remote port is enabled": 连接被拒绝；请确认仪器已开机且远程端口已启用
"the connection was lost": 连接已断开
"the connection": 连接
"nothing answers at this address": 该地址无响应
"time-out: no whole answer to {Command}": "超时：{Command} 没有完整应答"
"it closed the connection after {Command}": "仪器在 {Command} 之后断开了连接"
"it did not take {Command} in time": "仪器未及时接收 {Command}"
"it did not take {command}": "仪器未接受 {command}"
"it answered {Command} with {Answer} instead of {Expected}": "仪器对 {Command} 的应答为 {Answer}，应为 {Expected}"
"it reports {Message}": "仪器报告 {Message}"
"it refused {Command}": "仪器拒绝了 {Command}"
"it refused {command}: its 24 V supply is missing": "仪器拒绝了 {command}：缺少 24 V 电源"
"it is busy": 仪器忙
"wrong model": 型号不符
"it goes on running after a stop": 停止后仪器仍在运行
"its output did not switch off": 仪器输出未关闭
"its sweep does not end": 仪器扫频未结束
"a stop went ahead of this command": 停止指令先于该命令执行
"{Setting} was set to {wanted} but reads back {found}: the instrument clamped or refused it": "{Setting} 设为 {wanted}，回读为 {found}：仪器限幅或拒绝了该值"
"relay {relay} does not read back as set": "继电器 {relay} 的回读状态与设定不符"
"coil {coil} does not read back as {state}": "线圈 {coil} 的回读状态不是 {state}"
"{name} ({model} at {address})": "{name}（{model}，{address}）"
"socket {number}, {Path}": "{number} 号测试座，{Path}"
"connectors {pair}": "{pair} 号接头"
"connector {number}": "{number} 号接头"
"signal {pair}": "信号通路 {pair}"
"probe {name}": "探头 {name}"
"Modbus function {function} at address {address}": "Modbus 功能码 {function}（地址 {address}）"

# Filters and tables
"Period": 时间范围
"From and to": 自定义
"From": 开始
"To": 结束
"Last shift": 上一班
"24 hours": 24 小时
"7 days": 7 天
"30 days": 30 天
"All time": 全部时间
"Shift": 班次
"early": 早班
"late": 中班
"night": 夜班
"day": 白班
"Product": 产品
"Socket": 测试座
"Sockets": 测试座
"All": 全部
"Show": 查询
"Show all": 显示全部
"The filter {key} cannot be {Value}": "筛选条件 {key} 不能为 {Value}"
"The period must end after it begins, and within twenty years": 结束时间须晚于开始时间，且间隔不超过二十年
"No test fits this filter.": 没有符合筛选条件的测试。
"Time": 时间
"Time zone": 时区
"Serial": 序列号
"Attempt": 次数
"Attempts": 历次测试
"Operator": 操作员
"Result": 结果
"Reason": 原因
"Record": 记录编号
"Reason code": 原因代码
"Defect code": 缺陷代码
"Tests": 测试次数
"None": 无
"yes": 是
"no": 否
"units that were retested": 经过复测的产品
"first verdicts": 首次判定
"Find a serial": 查找序列号
"Newer": 较新
"Older": 较早
"For Excel in English or Chinese": 适用于中文或英文版 Excel
"For Excel in German: semicolons and decimal commas": 适用于德文版 Excel：分号分隔，逗号作小数点

# Yield
"First-pass yield": 直通率
"Final yield": 最终良率
"Retest rate": 复测率
"Units an hour": 每小时产量
"Station errors": 工位故障次数
"Station error rate": 工位故障率
"{Figure}, %": "{Figure}（%）"
"Yield over time": 良率趋势
"Failures, by reason": 不合格原因帕累托图
"Station errors, by step": 工位故障（按步骤）
"Cumulative": 累计
"Differs": 异常
"Yield counts pass and fail records only, for each serial and plan. The last one decides final yield.": 良率只统计合格与不合格记录，按序列号和测试方案计数；最终良率以最后一次判定为准。
"A unit belongs to the time, work order and socket of its first verdict.": 每件产品归入其首次判定的时间、工单和测试座。
"The error rate is of all tests. Units an hour leaves out pauses of over ten minutes.": 故障率以全部测试为基数；每小时产量不计超过十分钟的停顿。
"Times and shifts are in {zone}.": "时间和班次以 {zone} 时区为准。"
"This bench is simulated, and runs faster than life.": 本测试台为仿真，运行速度快于实际。
"This bench is not simulated": 本测试台不是仿真测试台
"The simulator has no model of any product that this bench can test": 仿真器没有本测试台可测产品的模型
"Run simulated production": 运行仿真生产
"Simulated production is running: {done} of {all} tests": "仿真生产进行中：已完成 {done}/{all} 次测试"
"The simulated production has ended": 仿真生产已结束

# Measurements
"Measurement": 测量项
"Unit of measure": 单位
"Limit": 限值
"Lower limit": 下限
"Upper limit": 上限
"Value": 测量值
"Values": 样本数
"Mean": 均值
"Range": 极差
"Moving range": 移动极差
"Deviation": 标准差
"σ within": 组内 σ
"σ overall": 整体 σ
"{count} bounds": "{count} 个界限值"
"Histogram": 直方图
"Control chart": 控制图
"single units": 单值
"subgroups of {size} units in a row": "每 {size} 件连续产品为一个子组"
"Run rules": 判异规则
"Run rule signals": 判异点
"Nelson 1-3": 纳尔逊 1-3
"Nelson 1-8": 纳尔逊 1-8
"Western Electric": 西电规则
"1 point past 3 sigma": 1 点超出 3σ
"{count} points on one side": "连续 {count} 点位于中心线同侧"
"Spread past its limit": 离散程度超出控制限
"6 points rising or falling": 连续 6 点递增或递减
"{some} of {count} points past {sigmas} sigma": "连续 {count} 点中有 {some} 点超出同侧 {sigmas}σ"
"14 points zigzagging": 连续 14 点交替上下
"15 points inside 1 sigma": 连续 15 点位于 1σ 以内
"8 points outside 1 sigma, on both sides": 连续 8 点位于两侧 1σ 以外
"Sockets that differ": 异常测试座
"Socket {number} differs from the others. Check its connectors.": "{number} 号测试座与其他测试座不一致，请检查其接头。"
"mean ± σ of the values within limits": 限值内测量值的均值 ± σ
"There are too few true values for a chart.": 有效测量值太少，无法作图。
"{count} readings only bound the value, and are left out": "{count} 个读数只是界限值，未计入"
"Each unit counts once, with its first verdict. Readings that only bound a value are left out.": 每件产品只按首次判定计一次。只是界限值的读数不计入。
"Cpk and Ppk are one-sided where the limit is. Under 1.33 they show amber, and under 1 red.": 单侧限值按单侧计算 Cpk 和 Ppk。低于 1.33 显示为黄色，低于 1 显示为红色。

# A unit's page, and reports
"Test report": 测试报告
"This record is simulated. No real unit was tested.": 本记录为仿真数据，未测试真实产品。
"No record with this id is stored": 没有该编号的记录
"Plan": 测试方案
"Station": 工位
"Software": 软件
"revision {revision}": "版本 {revision}"
"Margin": 余量
"Source": 依据
"Worst point": 最差点
"Tested by": 测试
"Checked by": 审核
"Date": 日期
"Summary": 汇总
"Figure": 指标
"Failures": 不合格原因
"Shift reports": 班次报表
"One is written at the end of each shift that tested anything.": 每个有测试的班次结束时生成一份。
"This shift so far": 本班截至目前
"Who did what": 操作日志
"Action": 操作
"Subject": 对象
"(no login)": （未登录）
"verify": 点检
"learn and verify": 学习标准样件并点检
"clear socket": 恢复测试座
"replace part": 更换部件
"skip parked": 放弃上传
"set account": 设置账号
"remove account": 删除账号

# The bench
"Calibration": 校准
"Calibrate": 校准
"Calibrate all": 全部校准
"Calibrated": 校准时间
"The calibration is stored": 校准已保存
"By": 执行人
"Expires": 到期时间
"Put back to work": 恢复使用
"Verification": 点检
"Verification passed": 点检通过
"Verification failed": 点检未通过
"Learn the golden unit anew": 重新学习标准样件
"The bench has not been verified.": 测试台尚未点检。
"Instruments": 仪器
"Held units": 被锁定的产品
"Any other serial": 其他序列号
"Release": 放行
"Outbox": 待上传记录
"No destination is set.": 未配置上传目标。
"Resend": 重新上传
"Most worn parts": 磨损最大的部件
"Replaced": 已更换

# Gauge studies
"gauge study": 量具研究
"New gauge study": 新建量具研究
"Each appraiser loads each part once in each trial. The parts get the RF steps only.": 每轮中每个评价人将每个零件装夹一次，只测射频项目。
"These runs count in no yield and go to no MES.": 这些测试不计入良率，也不上传 MES。
"Parts, by their serials or labels": 零件（序列号或编号）
"Sockets to compare": 参与比较的测试座
"People to compare, if any": 参与比较的人员（可不填）
"Trials": 试验轮数
"Start the study": 开始研究
"Studies": 已完成的研究
"Parts × appraisers × trials": 零件 × 评价人 × 轮数
"The gauge study is stored": 量具研究已保存
"There is no such study": 没有该研究
"A gauge study needs {Need}": "量具研究需要{Need}"
"two or more different parts": 至少两个不同的零件
"two or more trials": 至少两轮试验
"a socket": 一个测试座
"sockets from 1 to {count}": "1 至 {count} 号之间的测试座"
"{count} runs at most": "不超过 {count} 次测试"
"a plan with RF steps": 含射频项目的测试方案
"the study ended after {count} errors in a row: {Reason}": "连续 {count} 次故障，研究已终止：{Reason}"
"Repeatability": 重复性
"Reproducibility": 再现性
"Part": 零件
"Appraiser": 评价人
"Part × appraiser": 零件 × 评价人
"Total": 合计
"R&R of total": R&R 占总变差
"R&R of tolerance": R&R 占公差
"Distinct categories": 可区分类别数
"Some readings only bound the value": 部分读数只是界限值
"Analysis of variance": 方差分析
"By averages and ranges": 均值极差法
"By analysis of variance. Up to 10% is good, and over 30% is not acceptable.": 采用方差分析法。不超过 10% 为良好，超过 30% 为不可接受。
"Against a single limit, the tolerance is twice the distance from the mean to the limit.": 单侧限值时，公差取均值到限值距离的两倍。
"An interaction with p over 0.25 is pooled with repeatability.": 交互作用的 p 值大于 0.25 时并入重复性。
