/*
 * Excel on Mac and on the web reach office.js by other bridges than Windows' `window.external`.
 * Each function here runs in the page after `installHost`, and puts that host behind such a bridge,
 * with the messages that office.js's own source for the platform sends and expects.
 */

/** Excel on Mac: WKWebView's message handler. The page's address carries `MAC_HOST_INFO`. */
export function installMacBridge() {
  const [EXECUTE, REGISTER_EVENT, GET_CONTEXT] = [1, 2, 5];
  const host = window.external;
  const plain = (value) => (value?.toArray ? value.toArray().map(plain) : value);
  const callBack = (name, id, payload) => {
    const owner = window.OSF.ScriptMessaging;
    owner[name.split(".").at(-1)](id, payload);
  };
  const postMessage = (text) => {
    const { methodId, params, callbackId, callbackFunction, eventCallbackFunction } =
      JSON.parse(text);
    const reply = (payload) => setTimeout(() => callBack(callbackFunction, callbackId, payload));
    if (methodId === EXECUTE) {
      host.Execute(params.id, params.apiArgs, (result) => reply([plain(result)]));
    } else if (methodId === REGISTER_EVENT) {
      const send = (id, data) => callBack(eventCallbackFunction, callbackId, [plain(data), id]);
      host.RegisterEvent(params.id, params.targetId, send, (result) => reply(plain(result)));
    } else if (methodId === GET_CONTEXT) {
      const context = host.GetContext();
      reply({
        0: [[], []],
        1: context.GetSolutionRef(),
        2: context.GetAppType(),
        3: 16,
        4: 1,
        7: context.GetAppCapabilities(),
        8: context.GetAppUILocale(),
        9: context.GetAppDataLocale(),
        11: context.GetDocUrl(),
        12: context.GetActivationMode(),
        13: context.GetControlIntegrationLevel(),
        20: context.GetSupportedMatrix(),
        23: context.GetInitialDisplayMode(),
      });
    } else {
      reply([0]);
    }
  };
  Object.assign(window, { external: {}, webkit: { messageHandlers: { Agave: { postMessage } } } });
}

export const MAC_HOST_INFO = "_host_Info=Excel$Mac$16.01$en-US$$$disableLogging$3";
export const WEB_HOST_INFO = "_host_Info=Excel$Web$16.00$en-US$$$disableLogging$3";

/** Excel on the web: the add-in is a frame of another origin, and talks by `postMessage`. */
export function installWebBridge() {
  const [EXCEL_ON_THE_WEB, REGISTER_EVENT, RESPONSE] = [16, 1, 1];
  const host = window.external;
  Object.assign(window, { external: {} });
  if (window !== window.top) return;

  const plain = (value) => (value?.toArray ? value.toArray().map(plain) : value);
  window.addEventListener("message", ({ data, source, origin }) => {
    const request = JSON.parse(data);
    const { _actionName: action, _actionType: type, _data: params } = request;
    const post = (_responseType, _data) => {
      const response = { ...request, _messageType: RESPONSE, _errorCode: 0, _responseType, _data };
      source.postMessage(JSON.stringify(response), origin);
    };
    if (type === REGISTER_EVENT) {
      const send = (_, entries) => post(1, { ArrayData: plain(entries) });
      host.RegisterEvent(params.eventDispId, params.targetId, send, () => post(0, { Error: 0 }));
    } else if (action === "executeMethod") {
      host.Execute(params.DdaMethod.DispatchId, [params.ArrayData], (result) =>
        post(0, { Error: 0, Version: 1, Data: plain(result)[1] }),
      );
    } else if (action === "ContextActivationManager_getAppContextAsync") {
      const context = host.GetContext();
      post(0, {
        _id: context.GetSolutionRef(),
        _appName: EXCEL_ON_THE_WEB,
        _appVersion: "16",
        _appUILocale: context.GetAppUILocale(),
        _dataLocale: context.GetAppDataLocale(),
        _docUrl: context.GetDocUrl(),
        _clientMode: context.GetAppCapabilities(),
        _settings: [],
        _reason: "documentOpened",
        _osfControlType: context.GetControlIntegrationLevel(),
        _requirementMatrix: context.GetSupportedMatrix(),
        _initialDisplayMode: context.GetInitialDisplayMode(),
      });
    } else {
      post(0, null);
    }
  });
}
