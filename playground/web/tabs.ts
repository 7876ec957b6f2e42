// The row of tabs that chooses the view.

/** Tabs whose `value`s are the names of the views. The arrow keys move among them. */
export class Tabs {
  private readonly tabs: HTMLButtonElement[];

  constructor(list: HTMLElement, private readonly panel: HTMLElement, changed: () => void) {
    this.tabs = [...list.querySelectorAll("button")];
    const choose = (tab: HTMLButtonElement): void => {
      this.value = tab.value;
      tab.focus();
      changed();
    };
    for (const [at, tab] of this.tabs.entries()) {
      tab.id = `tab-${tab.value}`;
      tab.onclick = () => choose(tab);
      tab.onkeydown = (event) => {
        const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
        if (!(event.key in moves) || event.altKey) return;
        event.preventDefault();
        choose(this.tabs.at(moves[event.key] % this.tabs.length)!);
      };
    }
  }

  get value(): string {
    return this.tabs.find((tab) => tab.ariaSelected === "true")!.value;
  }

  /** An unknown name chooses the first tab. */
  set value(name: string) {
    const chosen = this.tabs.find((tab) => tab.value === name) ?? this.tabs[0];
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
    }
    this.panel.setAttribute("aria-labelledby", chosen.id);
  }
}
