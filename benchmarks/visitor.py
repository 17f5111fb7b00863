"""A visitor who speaks Streamlit's own protocol, since twenty browsers would measure the browsers."""

import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection


class Visitor:
    """One session. Each action waits for the whole page and returns the seconds it took."""

    def __init__(self, connection: ClientConnection) -> None:
        self._connection = connection
        self._widgets: dict[str, str] = {}
        self._sliders: dict[str, WidgetState] = {}
        self.text = ""
        self.errors = 0
        self.answered_after = 0.0

    async def click(self, label: str) -> float:
        return await self.load(WidgetState(id=self._widgets[label], trigger_value=True))

    async def slide(self, label: str, value: float) -> float:
        self._sliders[label] = WidgetState(id=self._widgets[label], double_array_value={"data": [value]})
        return await self.load()

    async def load(self, *triggers: WidgetState) -> float:
        request = BackMsg(rerun_script={"widget_states": {"widgets": [*self._sliders.values(), *triggers]}})
        self.text, self.answered_after = "", 0.0
        start = time.perf_counter()
        await self._connection.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._connection.recv(decode=False))
            if message.HasField("script_finished"):
                if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    self.errors += message.script_finished != ForwardMsg.FINISHED_SUCCESSFULLY
                    return time.perf_counter() - start
            elif message.delta.HasField("new_element"):
                self._read(message, time.perf_counter() - start)

    def _read(self, message: ForwardMsg, seconds: float) -> None:
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        body = getattr(element, kind)
        if kind in ("button", "slider"):
            self._widgets[body.label] = body.id
        elif kind in ("heading", "markdown"):
            self.text += body.body.replace("\\", "") + "\n"
            if kind == "heading" and body.tag == "h2" and not body.anchor:
                self.answered_after = self.answered_after or seconds
        self.errors += kind == "exception" or (kind == "alert" and body.format == body.ERROR)
