"""Has pyvisa-py read the analyser's last S21 as a 64-bit big-endian block, and prints the numbers as JSON."""
import json
import sys

import pyvisa

analyser = pyvisa.ResourceManager("@py").open_resource(
    f"TCPIP::127.0.0.1::{sys.argv[1]}::SOCKET", read_termination="\n", write_termination="\n", timeout=60_000
)
analyser.write("FORM:DATA REAL;BORD NORM")
analyser.write("CALC1:PAR2:SEL")
print(json.dumps(analyser.query_binary_values("CALC1:DATA:SDAT?", datatype="d", is_big_endian=True)))
