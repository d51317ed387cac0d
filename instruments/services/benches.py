from django.db.models import Q, QuerySet

from instruments.models import Bench, Gateway, new_bench_code
from labs.models import Staff, User
from labs.services import access
from labs.services.accounts import digest, new_token


def benches_kept(user: User) -> QuerySet[Bench]:
    """A bench is its keeper's, and of those who teach a course with the keeper."""
    if user.is_superuser:
        return Bench.objects.all()
    colleagues = Staff.objects.filter(course__in=access.courses_taught(user)).values("user")
    return Bench.objects.filter(Q(keeper=user) | Q(keeper__in=colleagues))


def create_bench(name: str, keeper: User) -> Bench:
    while Bench.objects.filter(code=(code := new_bench_code())).exists():
        pass
    return Bench.objects.create(name=name, keeper=keeper, code=code)


def issue_token(gateway: Gateway) -> str:
    """A new token, which ends the old one. It cannot be shown again."""
    token = new_token()
    gateway.token_digest = digest(token)
    gateway.save()
    return token


def revoke_token(gateway: Gateway) -> None:
    gateway.token_digest = None
    gateway.save(update_fields=["token_digest"])
