"""A Modbus TCP server on loopback, by pymodbus: 32 coils, and 32 inputs of which 1, 8 and 18 are on."""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer

device = ModbusSlaveContext(
    di=ModbusSequentialDataBlock(0, [address in (1, 8, 18) for address in range(32)]),
    co=ModbusSequentialDataBlock(0, [False] * 32),
    zero_mode=True,
)
StartTcpServer(context=ModbusServerContext(slaves=device, single=True), address=("127.0.0.1", int(sys.argv[1])))
