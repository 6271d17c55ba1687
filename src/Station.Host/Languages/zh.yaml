# Simplified Chinese for the pages' own words. Reasons have theirs by code, in Reasons.zh.restext beside their source.
# Case does not matter in the English.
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
"Attempt {number} of {allowed}": "第 {number} 次测试（共 {allowed} 次）"
"Keep this unit with the other reference units": 请将该件放回标准样件存放处
"Press F8 to start the verification again": 请按 F8 重新点检
"Keep this unit with the other parts of the gauge study": 请将该件与量具研究的其他零件放在一起
"The gauge study has ended. Call an engineer": 量具研究已终止，请联系工程师
"Station problem. {Advice}": "产品未判定。{Advice}"

# Every page
"Test": 测试
"Yield": 良率
"This station": 本工位
"Compare": 对比
"Plant": 全厂
"Capability": 过程能力
"What if": 限值试算
"Upkeep": 维护
"Drift": 漂移
"Measurements": 测量项
"Connection {number} of {count}": 第 {number} 次连接，共 {count} 次
"Port": 端口
"This bench cannot prove": 本测试台无法证实
"The withstand tester does not tell its voltage: only the setting was read back.": 耐电压测试仪不报告其电压：仅回读了设定值。
"The withstand tester's frequency is that of its panel, and was not read back.": 耐电压测试仪的频率为其面板上的设置，未经回读。
"Contact in the withstand test was not proved: this bench cannot tie the outputs to the return.": 耐电压测试中的接触未经证实：本测试台无法将输出端接至回路端。
"Units": 产品数
"Unit records": 测试记录
"Bench": 测试台
"Gauge R&R": 量具 R&R
"Reports": 报表
"Simulated": 仿真
"Stop": 停止
"The station has been told to stop": 已发出停止指令
"The stop did not reach the station. Press the emergency stop.": 停止指令未送达，请按急停按钮。
"Live figures": 实时数据
"Last heard # s ago": "最后一次收到数据是 # 秒前"
"No connection to the station": 与工位的连接已断开
"Trust no verdict until this page is back. In danger, press the emergency stop.": 页面恢复前，任何判定结果均不可信。如有危险，请按急停按钮。
"Figures as of {time}": "数据截至 {time}"
"{minutes} min old": "{minutes} 分钟前"
"The station does not answer": 工位无应答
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
"Test a simulated unit:": 测试一件仿真产品：
"A good one": 合格品
"or one with a defect:": 或带缺陷的产品：
"Leakage": 漏电流
"Breakdown": 击穿
"Flashover": 闪烁
"This is the demo.": 这是演示。
"A simulated operator tests outlets, faster than life, until you test one yourself.": 仿真操作员以快于实际的速度测试输出口，直到您亲自测试一件。
"Click a unit below, or type a serial such as TV-1.": 点击下方产品，或输入序列号，如 TV-1。
"See last week's dashboards": 查看过去一周的数据
"Bank {name}": "{name} 组"
"Socket {number}": "{number} 号测试座"
"HIGH VOLTAGE. Keep the guard shut.": 高压危险！请勿打开防护罩。
"Production is stopped": 生产已暂停
"Verify now": 开始点检
"Done": 完成
"Skip": 跳过
"Which defect?": 是哪种缺陷？
"It is OK after all": 改判为 OK
"The operator called it NG, and took that back": 操作员先判为 NG，后改判为 OK
"Cancel the last scan": 撤销上一次扫码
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

# Defect codes
"not good": 不良
"dirt": 脏污
"dent": 凹痕
"scratch": 划伤
"crack": 裂纹
"burr": 毛刺
"deformation": 变形
"coating": 镀涂层不良
"rust": 锈蚀
"potting": 灌注物外溢
"loose-part": 零件松动
"marking": 标志不良

# Ports, as GD/J 094-2020 names them. A number after the name is kept.
"port IN": 输入口
"port TV": TV口
"port FM": FM口
"port DP": DP口
"port OUT": 输出口
"port TAP": 分支口

# Where a limit comes from
"{standard} table {number}": "{standard} 表{number}"
"Example": 示例

# Instruments, by their names in a bench file
"vna": 网络分析仪
"matrix": 开关矩阵
"matrix-{name}": "开关矩阵 {name}"
"hipot": 耐电压测试仪
"generator": 信号发生器
"spectrum": 频谱分析仪
"aux-{name}": "辅助仪器 {name}"
"io": I/O 模块
"io-{name}": "I/O 模块 {name}"

# Steps, measurements and failures
"Appearance": 外观
"Withstand": 耐电压
"Shielding": 屏蔽衰减
"Insertion loss": 插入损耗
"Isolation": 相互隔离
"Return loss": 反射损耗
"Flatness": 平坦度
"Measure": 辅助测量
"Dc resistance {ports}": "直流电阻 {ports}"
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
"Flashover {port}": "闪烁 {port}"
"Margin of {What}": "{What} 的余量"
"arcs": 次
"{figure} arcs": "{figure} 次"
"{Figure} or more": "≥ {Figure}"
"{Figure} or less": "≤ {Figure}"
"{low} to {high} dB": "{low}～{high} dB"
"within uncertainty": 在不确定度范围内
"{Limit} with a guard band of {figure}": "{Limit}（保护带 {figure}）"

# Live readings: the quantities and instructions of the shipped plans
"{Quantity}, {band} MHz": "{Quantity}, {band} MHz"
"{Quantity} at {place} MHz": "{Quantity}（{place} MHz）"
"Quasi peak voltage": 准峰值骚扰电压
"Average voltage": 平均值骚扰电压
"Input voltage": 输入端骚扰电压
"Radiated power": 辐射功率
"Oscillator power": 本机振荡器功率
"Field immunity": 电磁场抗扰度
"Conducted immunity": 传导电流抗扰度
"Mains immunity": 电源抗扰度
"Vision level": 图像载波电平
"Sound level": 调频声音载波电平
"Level difference": 载波电平差
"Window level difference": 任意频段内的电平差
"Adjacent level difference": 相邻频道电平差
"Carrier to noise": 载噪比
"Carrier to intermodulation": 载波互调比
"Carrier to composite beat": 载波复合差拍比
"Signal to cross modulation": 交扰调制比
"Signal to hum": 信号交流声比
"Differential gain": 微分增益
"Differential phase": 微分相位
"Echo rating": 回波值
"Chrominance delay": 色度/亮度时延差
"Channel response": 频道内幅度响应
"Channel ripple": 频道内幅度波动
"Outlet isolation": 输出口相互隔离
"Distance": 距离
"Emission": 骚扰发射
"Immunity": 抗扰度
"Level": 电平
"Noise": 噪声
"Response": 幅度响应
"Distortion": 失真
"Put a load on every RF port": 所有射频端口均端接负载
"Set the dipole's length to each frequency": 将偶极子长度调至各测量频率
"Put the clamp round this cable, and slide it along when you are asked": 将吸收钳套在该电缆上，按提示沿电缆滑动
"Turn the unit in all planes when you are asked, with the horn in both polarisations": 按提示在所有平面内转动产品，喇叭天线取两种极化
"Take the modulation off these channels": 去掉这些频道的调制
"Feed the system from the generator, in place of these channels": 用信号源代替这些频道馈入系统
"typed by the operator": 由操作员键入
"Nothing of the unit was heard, so it was not proved to be connected and switched on.": 未收到产品的任何信号，因此未能证实其已连接并通电。

# Words that reasons take as arguments, and sentences of the pages about them
"Is the unit clean, whole and correctly marked?": 产品是否清洁、完好、标志正确？
"Is the unit clean and undamaged, with its parts tight and its markings legible?": 产品是否清洁无损伤、零件紧固、标志清晰？
"vertical": 垂直极化
"horizontal": 水平极化
"open": 开路器
"short": 短路器
"load": 匹配负载
"code": 条码
"answer": 回答
"defect": 缺陷代码
"NOT TAKEN": 未受理
"{serial} is held until an engineer releases it": "{serial} 已被锁定，须由工程师解锁"
"A {Procedure} is in progress": "正在进行{Procedure}"
"no answer in time": 应答超时
"{count} units have passed since the last good verification: {Serials}": "上次点检合格后已有 {count} 件产品判为合格：{Serials}"
"backup": 备份
"shift report": 班次报表生成
"pruning of traces": 迹线清理
"plan {plan} has lost limits. If that is meant, give it a new revision": "测试方案 {plan} 的限值变少了。如确属有意，请更新版本号"
"update of the dashboards": 看板数据更新
"114, cannot test: its interlock is open": 114，联锁断开，无法测试
"clamp": 吸收钳
"antenna": 接收天线
"the connection": 连接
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
"Today": 今天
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
"Station errors, by code": 工位故障（按代码）
"No code (older records)": 无代码（早期记录）
"Latest:": 最近一次：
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

# The plant
"{station} stands out": "{station} 与其他工位不一致"
"{one} and {other} differ from each other": "{one} 与 {other} 彼此不一致"
"No station differs from the others by more than chance.": 各工位之间没有超出随机波动的差异。
"No two stations ran the same product and stage, so none is compared.": 没有两个工位测试同一产品的同一工序，因此不作比较。
"{own}, against {others} elsewhere": "{own}，其他工位为 {others}"
"{own} beyond the limit, against {others} elsewhere": "{own} 超出限值，其他工位为 {others}"
"and {count} more": "另有 {count} 项"
"Last test": 最近测试
"Measurements by station": 各工位的测量值
"Lowest mean": 最低均值
"Highest mean": 最高均值
"Stations that differ": 异常工位
"Beyond the limit": 超出限值
"All stations": 全部工位
"Follow a serial": 追踪序列号
"No station has sent a record of this serial.": 没有任何工位上传过该序列号的记录。
"This station has no PostgreSQL destination": 本工位未配置 PostgreSQL 上传目标
"The plant page compares the stations that send their records to one PostgreSQL database.": 全厂页面用于比较向同一个 PostgreSQL 数据库上传记录的各工位。
"Fill in {file}, and name it under destinations in station.yaml.": "请填写 {file}，并将其列入 station.yaml 的 destinations。"
"On a simulated bench the file also needs {setting}": "在仿真测试台上，该文件还须设置 {setting}"
"The plant's database cannot be read": 无法读取全厂数据库
"Testing goes on, and records wait in the outbox until it takes them.": 测试照常进行，记录暂存于待上传队列，恢复后自动上传。
"its schema could not be migrated, and the log says why": 数据库结构未能升级，原因见日志
"The records are being summarised. This page renews itself.": 正在汇总记录，本页将自动刷新。
"Hours left to summarise": 待汇总小时数
"{stations} run stages, but send only the records that decide a unit, and so are left out.": "{stations} 按工序测试，但只上传决定整机判定的记录，因此未列入。"
"Their destination's file needs {setting}": "其上传目标文件须设置 {setting}"
"Stations are compared only within one product and stage. A unit counts where it had its first verdict.": 只在同一产品、同一工序内比较各工位。每件产品计入给出首次判定的工位。

# The wall
"Wall": 看板
"Good units": 合格产量
"On target": 进度达标
"Behind target": 进度落后
"{count} due by now": "此刻应完成 {count}"
"No target is set": 未设定目标产量
"{count} units tested": "已测 {count} 件"
"Top failure": 首要不良
"Running": 生产中
"Line stopped": 停线
"Target": 目标
"Scans are refused": 扫码连续被拒
"Waiting for the operator": 等待操作员
"Waiting for the first unit": 等待首件
"No unit for {minutes} min": "已 {minutes} 分钟无产出"
"These figures are {minutes} min old": "以下为 {minutes} 分钟前的数据"
"The figures are being worked out": 正在统计数据
"This screen's key or login is refused": 本屏幕的密钥或登录已失效
"The station does not know that key": 工位无法识别该密钥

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
"Shift over time": 随时间偏移
"A shift or a socket is marked only where chance does not explain it.": 只有随机波动无法解释的偏移或测试座才会被标出。
"The level has moved by {amount}, which is more than chance": "水平已偏移 {amount}，超出随机波动"
"The level shows no lasting shift.": 未见持续的水平偏移。
"A signal is a place to look, and no proof.": 判异点只是排查线索，不是结论。
"By chance alone, a chart like this has {count} on average.": "仅凭随机波动，这样的控制图平均也有 {count} 个。"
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

# Two selections side by side
"This week against last": 近 7 天对比前 7 天
"Today against yesterday": 今天对比昨天
"This shift against the last": 本班对比上一班
"The latest work order against the one before": 最新工单对比上一工单
"The period before": 前一时段
"Selected": 所选
"Baseline": 基准
"Change": 变化
"Worse": 变差
"Better": 改善
"{amount} points": "{amount} 个百分点"
"What changed by more than chance": 超出随机波动的变化
"Nothing changed by more than chance and by enough to matter.": 没有既超出随机波动、又值得关注的变化。
"There are too few units to tell a change from chance.": 产品数太少，无法区分变化与随机波动。
"No test fits the selection, so there is nothing to compare.": 所选范围内没有测试，无法对比。
"The baseline has no tests of its own, so there is nothing to compare.": 基准范围内没有可供对比的其他测试。
"No test has a work order": 没有带工单的测试记录
"With this many units, a first-pass yield of {share} or under would have shown.": "按现有产品数，直通率降至 {share} 或更低才能检出。"
"Tests that fit both sides count only in the smaller: {count} in all.": "两侧共有的 {count} 次测试只计入较小的一侧。"
"First failures, by reason": 首次不合格（按原因）
"Units failing {Cause}": "不合格率：{Cause}"
"Station error {Code}": "工位故障：{Code}"
"Mean of {What}": "{What} 的均值"
"Spread (σ) of {What}": "{What} 的标准差"
"Readings at the noise floor in {What}": "{What} 处于噪声底的读数"
"Strays in {What}": "{What} 的离群值"
"mean ± σ": 均值 ± σ
"Distribution": 分布
"strays: {count}": "离群值 {count} 个"
"Most readings are only bounds": 多数读数只是界限值
"When nothing has changed, this page reports a change less than once in a hundred times.": 过程未变时，本页误报变化的概率低于百分之一。
"Strays lie over five sigmas from the rest, and count in no mean.": 离群值指偏离其余数据 5σ 以上的值，不计入均值。

# Moved limits
"What would yield be if a limit moved?": 调整限值后良率会是多少？
"Type a new figure and press Enter. No record and no plan is changed.": 输入新数值后按回车。不会改动任何记录或测试方案。
"Try these limits": 试算
"Clear": 清除
"Guard band": 保护带
"New limit": 新限值
"A guard band of U is each value's own uncertainty.": 保护带填 U，表示取各测量值自身的不确定度。
"This limit slopes. Type how far the whole of it moves up.": 该限值随频率变化，请输入整体上移量。
"stored as bounds": 保存的是界限值
"First-pass yield as tested": 实测直通率
"With the new limits": 按新限值
"Also failed": 其他不合格项
"As tested": 实测结果
"Would fail": 将变为不合格
"Would pass": 将变为合格
"Cannot be told": 无法判断
"Unchanged": 不变
"Would meet the new limit, but fail something else": 符合新限值，但另有不合格项
"Cannot be told: the stored value is only a bound": 无法判断：保存的只是界限值
"Cannot be told: only the band's worst point is stored, and it lies on the other side": 无法判断：只保存了频段内的最差点，而该点靠近另一侧限值
"Cannot be told: the value has no uncertainty": 无法判断：该测量值没有不确定度
"Cannot be told: the test did not run to its end": 无法判断：测试未进行到底
"Units outside this limit: {before} as tested, {after} with the new one.": "超出该限值的产品：实测 {before} 件，按新限值 {after} 件。"
"{some} of {count} stored values are only bounds.": "保存的 {count} 个值中有 {some} 个只是界限值。"
"Units without this measurement: {count} in all.": "另有 {count} 件产品未测该项。"
"None of these tests has the measurement {name}": "这些测试均没有测量项 {name}"
"A limit or a guard band cannot be {Value}": "限值或保护带不能为 {Value}"
"{What} has no such limit to move": "{What} 没有这一侧的限值"
"No value can meet this limit of {What}": "任何值都无法满足 {What} 的这一限值"

# A unit's page, and reports
"Test report": 测试报告
"This record is simulated. No real unit was tested.": 本记录为仿真数据，未测试真实产品。
"Judged from a saved file. This station did not measure the unit.": 本记录根据保存的文件判定，本测试站未测量该产品。
"The same file as for {serial}": 与 {serial} 的文件完全相同
"No record with this id is stored": 没有该编号的记录
"Plan": 测试方案
"Station": 工位
"Software": 软件
"revision {revision}": "版本 {revision}"
"Margin": 余量
"Source": 依据
"Worst point": 最差点
"Files": 文件
"None is recorded": 无记录
"{serial} has failed another test, and is not a passed unit": "{serial} 在另一次测试中不合格，不属于合格品"
"A value without ± has no recorded uncertainty.": 不带 ± 的测量值没有记录不确定度。
"Values are judged as measured, against the limit and any guard band.": 以实测值对照限值（含保护带，如有）判定。
"A value with ≥ lies at the noise floor, and the true value is no lower.": 带 ≥ 的测量值处于本底噪声，真值不低于该值。
"A value with ≤ is an upper bound, such as the total current of units that were tested together.": 带 ≤ 的测量值为上界，例如同测各件的总电流。
"It failed, and has no trace of its own.": 该项不合格，但没有对应的曲线。
"Passing units": 合格品
"Median of the passing units": 合格品的中位数
"Passing units, lowest to highest, and their median": 合格品的范围（最小至最大）及中位数
"Overlay a unit": 叠加产品
"Overlay sockets": 叠加测试座
"Socket {number}, median of {count} passes": "{number} 号测试座，{count} 件合格品的中位数"
"has no traces to compare": 没有可比较的曲线
"Too few passing units have traces to say how this unit differs.": 存有曲线的合格品太少，无法判断该件的差异。
"No trace of this unit lies clearly outside those of the passing units.": 该件没有明显超出合格品范围的曲线。
"It lies outside the passing units from {from} to {to} MHz.": "在 {from} 至 {to} MHz 超出合格品的范围。"
"At {frequency} MHz it has {value} dB, and their median is {median} dB.": "{frequency} MHz 处为 {value} dB，合格品的中位数为 {median} dB。"
"This test's traces are not stored. Old traces are deleted to save space, and the values stay.": 本次测试没有保存的曲线。旧曲线会被删除以节省空间，测量值仍保留。
"A band needs the traces of {fewest} other passing units, and this product has {count}.": "绘制范围需要另外 {fewest} 件合格品的曲线，该产品现有 {count} 件。"
"The band is of the {count} passing units tested nearest to this one.": "范围取自测试顺序上与该件最近的 {count} 件合格品。"
"Of those, {count} passed another revision of the plan.": "其中 {count} 件按测试方案的其他版本判定。"
"Of those, {count} had another sweep and are interpolated.": "其中 {count} 件的扫描点不同，已作插值。"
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

# Conditions, and the lot certificate
"Methods and conditions": "方法和条件"
"Requirement": "要求"
"Requirements": "技术要求"
"Method": "方法"
"Not measured": "未测量"
"Stage {Stage}": "{Stage}工序"
"Not measured: sampled 1 in {count}": "未测量：每 {count} 件抽检 1 件"
"This version of the plan was not kept, so only what the record holds is given.": "该版本的测试方案未保存，以下仅为记录本身的内容。"
"Each ± is an expanded uncertainty with k = 2.": "± 之后为扩展不确定度（k = 2）。"
"The tester gave {volts} V for {seconds} s.": "测试仪实际输出 {volts} V，保持 {seconds} s。"
"The current is the total of {count} units that were tested together.": "电流为同测的 {count} 件产品的总和。"
"A probe was moved round the unit.": "探头绕产品移动。"
"The probes were fixed.": "探头固定。"
"To avoid outside signals, it was measured at {Frequencies}.": "为避开外界信号，改在 {Frequencies} 测量。"
"Lot certificate": "批次合格证"
"These results are simulated. No real unit was tested.": "以下为仿真结果，未测试真实产品。"
"Worst among the passed units": "合格品中的最差值"
"The units listed as passed conform to the requirements below: {count} in all.": "列为合格的产品共 {count} 件，符合下列要求。"
"Rejected units are no part of the lot: {count} in all.": "不合格品共 {count} 件，不计入本批。"
"This lot is not certified.": "本批不能出具合格证。"
"Units are still held, incomplete or in doubt: {count} in all.": "尚有 {count} 件被锁定、未测完或存疑。"
"No unit has passed.": "没有合格的产品。"
"An earlier station did not answer: {Stations}.": "前道工位无应答：{Stations}。"
"Units were judged from saved files: {count} in all.": "其中 {count} 件依据保存的文件判定。"
"Some requirements were tested on samples only, as stated below.": "部分要求仅作抽检，详见下表。"
"Passed units were tested before a verification that failed: {count} in all.": "合格品中有 {count} 件是在一次未通过的点检之前测试的。"
"Passed units have a stage whose record is elsewhere: {count} in all.": "合格品中有 {count} 件的某道工序记录保存在别处。"
"Passed before a verification that failed, and not tested again": "在未通过的点检之前合格，且未重测"
"Standard": "依据标准"
"Stations": "工位"
"Issued": "出具时间"
"No test has this work order": "没有该工单的测试记录"
"Passed": "合格"
"Failed": "不合格"
"Held": "已锁定"
"In doubt after a failed sample or verification": "因抽检或点检未通过而存疑"
"sampled 1 in {every}, and tested on {count} of the passed units": "每 {every} 件抽检 1 件，合格品中已测 {count} 件"
"tested on {count} of the passed units": "合格品中已测 {count} 件"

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
"Release": 解锁
"Outbox": 待上传记录
"No destination is set.": 未配置上传目标。
"Resend": 重新上传
"Most worn parts": 磨损最大的部件
"Replaced": 已更换
"Any other part": 其他部件

# Drift of the fixture
"Is the fixture drifting?": 夹具是否漂移？
"Last {count} verifications": "最近 {count} 次点检"
"This bench has no golden unit. Name one under verification in its bench file.": 本测试台没有标准样件。请在测试台文件的点检部分指定。
"The golden unit has not been measured yet. Verify the bench.": 标准样件尚未测量，请先点检。
"No socket is drifting.": 各测试座均无漂移。
"Socket {number} is drifting": "{number} 号测试座正在漂移"
"Socket {number} is out of tolerance": "{number} 号测试座超出允差"
"It has moved from {before} to {now} dB since {date}.": "自 {date} 起由 {before} dB 变为 {now} dB。"
"Socket {number} drifted earlier": "{number} 号测试座此前曾有漂移"
"It had moved from {before} to {now} dB by {date}.": "至 {date} 已由 {before} dB 变为 {now} dB。"
"The last verification failed. The Bench page says why.": 最近一次点检未通过，原因见测试台页面。
"It reads {value}.": "读数为 {value}。"
"It uses {share}% of its tolerance.": "已用去允差的 {share}%。"
"Further values are red in the table: {count} in all.": "另有 {count} 项，在表中以红色标出。"
"Most sockets move alike. Check what they share, such as the golden unit and the analyser's cables.": 多数测试座同向变化。请检查共用部分，如标准样件和网络分析仪的电缆。
"Check the socket's connectors and cables, and then calibrate it.": 请检查该测试座的接头和电缆，然后重新校准。
"It is too early to tell for socket {numbers}.": "{numbers} 号测试座的数据尚不足以判断。"
"A drift takes {count} verifications to show, after the golden unit was learned.": "学习标准样件之后，至少需要 {count} 次点检才能看出漂移。"
"Verifications from {from} to {to}": "点检时间：{from} 至 {to}"
"The tolerances are those of today's bench file.": 允差取自当前的测试台文件。
"An open triangle is a reading at the noise floor, which shows no drift.": 空心三角表示读数处于本底噪声，不能反映漂移。
"Share of the tolerance used at the last verification": 最近一次点检所用允差的比例
"Choose a figure to chart it.": 点击数字可查看曲线。
"Other sockets": 其他测试座
"Stored value": 基准值
"Tolerance": 允差
"Part replaced": 更换部件
"Golden unit learned": 学习标准样件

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

# Stages, samples and scrap
"safety": 安规
"rf": 射频
"Stage": 工序
"Stages": 工序
"STAGE PASSED": 本工序合格
"Stage {Stage} passed. Next: stage {Next}": "{Stage}工序合格，下一道：{Next}工序"
"The unit is incomplete. Next: stage {Next}": "产品尚未测完，下一道：{Next}工序"
"Every stage has passed": 全部工序合格
"The unit has not passed": 产品未通过
"Still to pass": 待测
"By the route check": 由 MES 过站校验确认
"This may be out of date, because {url} did not answer": "{url} 未应答，以上状态可能已过时"
"not a station's answer": 不是工位的应答
"incomplete": 未测完
"Incomplete units": 未测完的产品
"These figures are of one stage": 以下数据仅属于工序
"These figures are of stage {Stage} alone": "以下数据仅属于{Stage}工序"
"Not measured: {Steps}": "未测项目：{Steps}"
"not sampled": 本件未抽检
"Failed sample": 抽检不合格
"Go back to sampling": 恢复抽检
"Units that have left it out since the last good sample: {count}": "上次抽检合格后未测该项的产品：{count} 件"
"Scrap…": 报废…
"Scrap for good": 确认报废
"Scrapped": 已报废
"Why it is scrapped": 报废原因
"{serial} has been scrapped": "{serial} 已报废"
